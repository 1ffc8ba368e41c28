import type { SettingInfo, PolicySettings } from '../../contract/policy'
import { buildAhead, extraCover } from '../model/cover'
import type { Model } from '../model/model'

export type Recipe = Record<
  'steps' | 'episodesPerIteration' | 'epochs' | 'minibatch' | 'learningRate' | 'clip' | 'discount' | 'lambda',
  number
>

const STEPS = 600_000
const STEPS_PER_ITERATION = 4096
const FEWEST_ITERATIONS = 100

export const RECIPE_SETTINGS: SettingInfo[] = [
  {
    key: 'steps',
    label: 'Training steps',
    help: 'Simulated orders to learn from. Left empty, 600,000: more on a very long horizon, and fewer once learning has clearly ended.',
    min: 1,
    max: 1e9,
    whole: true,
  },
  {
    key: 'episodesPerIteration',
    label: 'Simulated futures an iteration',
    help: 'Left empty, as many as give about 4,000 steps.',
    min: 1,
    max: 256,
    whole: true,
  },
  {
    key: 'epochs',
    label: 'Epochs',
    help: 'Passes over the steps of each iteration. Left empty, 3.',
    min: 1,
    max: 50,
    whole: true,
  },
  {
    key: 'minibatch',
    label: 'Minibatch',
    help: 'Steps behind each change of the weights. Left empty, 512.',
    min: 4,
    max: 16_384,
    whole: true,
  },
  {
    key: 'learningRate',
    label: 'Learning rate',
    help: "Adam's first step size, which falls to 0. Left empty, 0.001.",
    min: 0,
    max: 0.1,
  },
  {
    key: 'clip',
    label: 'Clip range',
    help: 'How far one iteration may move the chance of an action. Left empty, 0.2.',
    min: 0.01,
    max: 1,
  },
  {
    key: 'discount',
    label: 'Discount',
    help: 'Weight of the next period against this one. Left empty, 0.9, or more where an order serves many periods.',
    min: 0,
    max: 0.9999,
  },
  {
    key: 'lambda',
    label: 'GAE lambda',
    help: 'How far advantages rest on simulated costs instead of the critic. Left empty, 0.8.',
    min: 0,
    max: 1,
  },
]

/** The later periods that an order typically serves too, to save placing orders. */
function usualCover(model: Model): number {
  const cover = extraCover(model, 1)
    .filter((_, t) => model.forecast[t] > 0)
    .sort()
  return cover[cover.length >> 1] ?? 0
}

/**
 * Whether a level cost shows that learning has ended. It does not under a fill-rate target, where the price of a lost
 * sale moves, nor where orders serve several periods: there the cost can rest for long before a better cycle is found.
 */
export function mayShorten(model: Model, settings: PolicySettings): boolean {
  return settings.steps === undefined && !model.scenario.minFillRate && usualCover(model) === 0
}

/** The most periods over which stock is carried on purpose: to save orders, or ahead of the largest order. */
function longestCarry(model: Model): number {
  let [run, longest] = [0, 0]
  for (const stock of buildAhead(model, 0)) longest = Math.max(longest, (run = stock > 0 ? run + 1 : 0))
  return Math.max(usualCover(model), Math.min(longest, model.shelfLife))
}

export function recipeFor(model: Model, settings: PolicySettings): Recipe {
  const length = Math.max(1, model.orders.openings)
  const episodesPerIteration = Math.ceil(STEPS_PER_ITERATION / length)
  const recipe: Recipe = {
    steps: Math.max(STEPS, FEWEST_ITERATIONS * episodesPerIteration * length),
    episodesPerIteration,
    epochs: 3,
    minibatch: 512,
    learningRate: 1e-3,
    clip: 0.2,
    discount: 1 - 1 / Math.min(200, Math.max(10, 6 * longestCarry(model))),
    lambda: 0.8,
  }
  for (const key of Object.keys(recipe) as (keyof Recipe)[]) recipe[key] = Number(settings[key] ?? recipe[key])
  return recipe
}
