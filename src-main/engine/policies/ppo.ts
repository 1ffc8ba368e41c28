import type { Training } from '../../contract/comparison'
import type { SettingInfo } from '../../contract/policy'
import { Actor } from '../ppo/actor'
import { RECIPE_SETTINGS, recipeFor } from '../ppo/recipe'
import { restoreActor, saveActor } from '../ppo/saved'
import type { Decide } from '../model/transition'
import { tune } from '../tuning/tune'
import { units, type PolicyContext, type PolicyDefinition } from './policy'

const BACKEND: SettingInfo = {
  key: 'backend',
  label: 'Back end',
  help: 'Where the networks train. "native" needs @tensorflow/tfjs-node, and falls back on WebAssembly. Left empty, "wasm".',
  choices: ['wasm', 'native'],
}

const OFFSET: SettingInfo = {
  key: 'offset',
  label: 'Safety offset',
  help: 'Raises every order by about so many standard deviations of demand. Left empty, 0, or what a fill-rate target needs.',
}

async function trainActor(context: PolicyContext): Promise<{ actor: Actor; training: Training; warnings: string[] }> {
  const { model, settings, trained } = context
  const untrained = { backend: 'wasm', stoppedEarly: false, curve: [] }
  if (trained)
    return {
      actor: restoreActor(model, trained),
      training: { ...trained.training, ...untrained, reused: true },
      warnings: [],
    }
  const actor = new Actor(model, context.seed)
  if (model.orders.openings === 0 || model.orders.most === 0) {
    return { actor, training: { steps: 0, epochs: 0, seconds: 0, ...untrained, reused: false }, warnings: [] }
  }
  // TensorFlow.js takes a while to load, so only a thread that trains loads it.
  const [{ startBackend }, { train }] = await Promise.all([import('../ppo/backend'), import('../ppo/train')])
  const backend = await startBackend(settings.backend === 'native' ? context.loadNativeBackend : undefined)
  const training = train(context, actor, recipeFor(model, settings), backend)
  const stopped = training.stoppedEarly
    ? [`PPO was stopped after ${training.steps.toLocaleString('en')} steps, and uses its best checkpoint until then.`]
    : []
  return { actor, training, warnings: [...backend.warnings, ...stopped] }
}

export const ppo: PolicyDefinition = {
  policy: 'ppo',
  label: 'PPO (learned)',
  explanation:
    'A small neural network that learns what to order by trial and error in simulation (proximal policy optimisation). It adapts to the life cycle, but is slower to prepare and harder to explain.',
  colour: '#CC79A7',
  settings: [...RECIPE_SETTINGS, BACKEND, OFFSET],
  effort(model, settings) {
    const { steps, epochs } = recipeFor(model, settings)
    return 1 + steps * (2.5e-6 * epochs + 2e-6 + 5e-8 * model.leadTime)
  },
  replay: { yearly: true },
  async prepare(context) {
    const { model } = context
    const { actor, training, warnings } = await trainActor(context)
    const { coarsest, projection } = actor.observer
    if (coarsest > 1)
      warnings.push(
        `PPO chooses among 64 order sizes, on a coarser grid of up to ${coarsest.toLocaleString('en')} batches a step.`,
      )
    const build =
      (offset: number): Decide =>
      (state) =>
        actor.decide(state, offset)
    const line = { lower: -0.3, upper: 0.3, unit: 1, resolution: 0.1 }
    const { value: offset, ...search } = tune(
      { ...context, progress: () => undefined },
      { setting: OFFSET, line, build, withoutFloor: 0 },
    )
    return {
      ...search,
      parameters: { ...context.settings, ...(offset || search.tuning ? { offset } : {}) },
      training,
      trained: context.trained ?? saveActor('ppo', model, context.seed, actor, training),
      warnings,
      decide: build(offset),
      explain(state) {
        const quantity = actor.decide(state, offset) * model.batchSize
        const demand = model.view.over(state, model.leadTime, model.orders.every)
        return [
          units('Forecast from arrival until the next order could arrive', demand),
          units('Less stock expected to be left by then', projection.stock),
          units('Plus the margin that the network chooses', quantity - demand + projection.stock),
        ]
      },
    }
  },
}
