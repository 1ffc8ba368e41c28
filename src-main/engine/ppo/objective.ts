import { OUTPUTS } from '../kernels/dense'
import { ActionChances, type ActionGrid } from './action'
import type { Experience } from './rollout'

/** Generalised advantage estimation over whole episodes of `length` steps, laid end to end. */
export function advantagesOf(
  rewards: Float64Array,
  values: Float64Array,
  length: number,
  discount: number,
  lambda: number,
): Float64Array {
  const advantages = new Float64Array(rewards.length)
  for (let i = rewards.length - 1; i >= 0; i--) {
    const ends = (i + 1) % length === 0
    advantages[i] = rewards[i] - values[i] + (ends ? 0 : discount * (values[i + 1] + lambda * advantages[i + 1]))
  }
  return advantages
}

export interface Targets {
  advantages: Float64Array
  returns: Float64Array
}

export interface Objective {
  loss: number
  /** Of the loss, by each network output. */
  gradient: Float32Array
  kl: number
  clipFraction: number
}

const chances = new ActionChances()
const grid: ActionGrid = { need: 0.5, scale: 0.5, actions: 1 }

/** PPO's clipped objective plus half the squared error of the critic, on the steps `picked`; `outputs` is [2, rows, OUTPUTS]. */
export function clippedObjective(
  outputs: Float32Array,
  picked: Int32Array,
  experience: Experience,
  { advantages, returns }: Targets,
  clip: number,
): Objective {
  const rows = picked.length
  const gradient = new Float32Array(outputs.length)
  let loss = 0
  let kl = 0
  let clippedRows = 0
  for (let row = 0; row < rows; row++) {
    const i = picked[row]
    const at = row * OUTPUTS
    const logRatio = Math.min(
      20,
      chances.set(outputs, at, experience.readGrid(i, grid)).logChance(experience.actions[i]) -
        experience.logChances[i],
    )
    const ratio = Math.exp(logRatio)
    const plain = ratio * advantages[i]
    const held = Math.max(1 - clip, Math.min(1 + clip, ratio)) * advantages[i]
    if (plain <= held) for (let k = 0; k < 3; k++) gradient[at + k] = (-plain * chances.slopes[k]) / rows
    const error = outputs[rows * OUTPUTS + at] - returns[i]
    gradient[rows * OUTPUTS + at] = error / rows
    loss += (error * error) / 2 - Math.min(plain, held)
    kl += ratio - 1 - logRatio
    if (Math.abs(ratio - 1) > clip) clippedRows++
  }
  return { loss: loss / rows, gradient, kl: kl / rows, clipFraction: clippedRows / rows }
}
