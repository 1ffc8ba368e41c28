import type { LearningPoint, Training } from '../../contract/comparison'
import { netCosts, shortagePrice, type Model } from '../model/model'
import { Random } from '../model/random'
import type { PolicyContext } from '../policies/policy'
import { drawEpisodes } from '../simulation/episodes'
import { estimate, ratio } from '../../domain/statistics'
import type { Actor } from './actor'
import type { Backend } from './backend'
import { Learner } from './learner'
import { initialWeights } from './networks'
import { advantagesOf, type Targets } from './objective'
import { mayShorten, type Recipe } from './recipe'
import { Schedule } from './schedule'
import { Experience, Rollouts, type Tally } from './rollout'

const VALIDATION_STEPS = 12_000
const MOST_CURVE_POINTS = 200

/** The price of a lost sale. Under a fill-rate target it rises while that is missed, and falls back while it is met. */
function nextPrice(model: Model, price: number, lost: number, demand: number): number {
  const floor = model.scenario.minFillRate
  if (!floor) return price
  const excess = Math.log(Math.max(lost, 1e-12 * demand) / (Math.max(1 - floor, 1e-5) * demand)) || 0
  return Math.min(
    1e5 * shortagePrice(model),
    Math.max(shortagePrice(model), price * Math.exp(0.1 * Math.max(-1, Math.min(2, excess)))),
  )
}

function targetsOf(
  rewards: Float64Array,
  values: Float64Array,
  length: number,
  recipe: Recipe,
): Targets & { explainedVariance: number } {
  const raw = advantagesOf(rewards, values, length, recipe.discount, recipe.lambda)
  const returns = raw.map((advantage, i) => advantage + values[i])
  const { mean, sd } = estimate(raw)
  return {
    returns,
    advantages: raw.map((advantage) => ratio(advantage - mean, sd)),
    explainedVariance: 1 - ratio(sd, estimate(returns).sd) ** 2,
  }
}

/** Proximal policy optimisation (Schulman and others, 2017). It leaves the best checkpoint's weights in the actor. */
export function train(context: PolicyContext, actor: Actor, recipe: Recipe, backend: Backend): Training {
  const started = performance.now()
  const { model, seed } = context
  const { inputs } = actor.observer
  const length = model.orders.openings
  const experience = new Experience(recipe.episodesPerIteration * length, inputs)
  const schedule = new Schedule(Math.ceil(recipe.steps / experience.steps), mayShorten(model, context.settings))
  const random = new Random(seed, 'exploration')
  const learner = new Learner(backend, initialWeights(inputs, random), inputs, 4 * Math.ceil(recipe.minibatch / 4))
  const rollouts = new Rollouts(model, actor)
  const [training, validation] = [drawEpisodes(model, seed, 'training'), drawEpisodes(model, seed, 'tuning')]
  const order = Int32Array.from(
    { length: learner.rows * Math.max(1, Math.round(experience.steps / learner.rows)) },
    (_, i) => i % experience.steps,
  )
  const demand = model.demand.slice(model.leadTime).reduce((sum, { mean }) => sum + mean, 0)
  const shownCost = ({ cost, lost }: Tally): number =>
    cost + netCosts(model).lostSale * lost + model.costs.unit * demand
  const adopt = (weights: Float32Array): void =>
    actor.network.weights.set(weights.subarray(0, actor.network.weights.length))
  const checkpoints: (Tally & { weights: Float32Array })[] = []
  const curve: LearningPoint[] = []
  let price = shortagePrice(model)
  const priced = ({ cost, lost }: Tally): number => cost + price * lost
  let typicalReturn = 0
  let stoppedEarly = false

  try {
    adopt(learner.weights)
    while (!schedule.isOver && !stoppedEarly) {
      const tally = rollouts.explore(
        training,
        schedule.done * recipe.episodesPerIteration,
        recipe.episodesPerIteration,
        random,
        experience,
      )

      // Rewards are scaled so that returns are about 1, whatever the units and costs.
      const latestReturn = (tally.cost + price * tally.lost) / Math.max(1, length * (1 - recipe.discount))
      typicalReturn = schedule.done
        ? Math.min(0.8 * typicalReturn + 0.2 * latestReturn, 1.5 * latestReturn)
        : latestReturn
      const rewards = experience.costs.map((cost, i) => -ratio(cost + price * experience.lost[i], typicalReturn))
      const targets = targetsOf(rewards, learner.values(experience), length, recipe)

      let [kl, clipFraction] = [0, 0]
      const share = learner.rows / order.length / recipe.epochs
      for (let epoch = 0; epoch < recipe.epochs; epoch++) {
        random.shuffle(order)
        for (let first = 0; first < order.length; first += learner.rows) {
          const picked = order.subarray(first, first + learner.rows)
          const objective = learner.improve(
            picked,
            experience,
            targets,
            recipe.learningRate * schedule.rate,
            recipe.clip,
          )
          kl += share * objective.kl
          clipFraction += share * objective.clipFraction
        }
      }
      adopt(learner.weights)
      price = nextPrice(model, price, tally.lost, demand)

      schedule.done++
      stoppedEarly = !schedule.isOver && context.shouldFinish()
      const checked =
        stoppedEarly || schedule.isCheckpoint
          ? rollouts.validate(validation, Math.ceil(VALIDATION_STEPS / length))
          : undefined
      if (checked) {
        checkpoints.push({ ...checked, weights: learner.weights })
        schedule.note(priced(checked))
      }
      if (checked || schedule.isDue(MOST_CURVE_POINTS)) {
        const point = {
          steps: schedule.done * experience.steps,
          cost: shownCost(tally),
          validationCost: checked && shownCost(checked),
          entropy: -estimate(experience.logChances).mean,
          kl,
          clipFraction,
          explainedVariance: targets.explainedVariance,
        }
        curve.push(point)
        context.learned(point)
      }
      context.progress(schedule.progress)
    }
  } finally {
    learner.dispose()
  }

  adopt(checkpoints.reduce((best, checkpoint) => (priced(checkpoint) <= priced(best) ? checkpoint : best)).weights)
  const seconds = (performance.now() - started) / 1000
  return {
    steps: schedule.done * experience.steps,
    epochs: recipe.epochs,
    seconds,
    backend: backend.name,
    stoppedEarly,
    reused: false,
    curve,
  }
}
