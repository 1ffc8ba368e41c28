import type { Training } from '../../contract/comparison'
import { TRAINED_FORMAT, type TrainedPolicy } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import type { Scenario } from '../../contract/scenario'
import { countsDays } from '../../domain/exact-dates'
import { HIDDEN } from '../kernels/dense'
import { withoutRevisions, type Model } from '../model/model'
import { Actor } from './actor'

// Saved weights mean something only with the features of observer.ts and the head of action.ts. A change to either
// needs a new TRAINED_FORMAT, and the old code kept for the old files.

/** FNV-1a over all that training depends on; names, dates and the plan are not part of it. */
function fingerprintOf({ demand, supply, costs, opening, minFillRate }: Scenario, revises: boolean): string {
  const facts: unknown[] = [
    [
      demand.forecast,
      demand.distribution,
      demand.error.kind,
      demand.error.value,
      demand.wholeUnits,
      demand.autocorrelation,
    ],
    [supply.leadTime, supply.shelfLife, supply.batchSize, supply.maxBatches, supply.maxYieldLoss],
    [costs.holding, costs.lostSale, costs.expiry, costs.unit, costs.byBatches, minFillRate || 0],
    opening.stock.map(({ quantity, periodsLeft }) => [quantity, periodsLeft]),
    opening.orders.map(({ quantity, arrivesIn }) => [quantity, arrivesIn]),
  ]
  // Release 1 had none of these, and a scenario without them keeps the fingerprint that it had there.
  const later = Object.entries({
    revises: revises || undefined,
    tails: demand.tails,
    lasting: demand.lasting ? [demand.lasting.share, demand.lasting.decay] : undefined,
    continues: demand.afterwards === 'continues' ? demand.period : undefined,
    minBatches: supply.minBatches,
    orderEvery: supply.orderEvery,
    nextOrderIn: supply.nextOrderIn,
    lateBy: supply.lateBy,
    minRemainingLife: supply.minRemainingLife,
    ownLives: opening.orders.some(({ periodsLeft }) => periodsLeft)
      ? opening.orders.map(({ periodsLeft }) => periodsLeft)
      : undefined,
  })
  facts.push(...later.filter(([, value]) => value !== undefined))
  let hash = 0xcbf29ce484222325n
  for (const character of JSON.stringify(facts))
    hash = BigInt.asUintN(64, (hash ^ BigInt(character.charCodeAt(0))) * 0x100000001b3n)
  return hash.toString(16)
}

export function saveActor(
  policy: string,
  { scenario, view }: Model,
  seed: number,
  actor: Actor,
  { steps, epochs, seconds }: Training,
): TrainedPolicy {
  return {
    formatVersion: TRAINED_FORMAT,
    policy,
    scenarioName: scenario.name,
    fingerprint: fingerprintOf(scenario, view.memory !== null),
    seed,
    inputs: actor.observer.inputs,
    hidden: HIDDEN,
    // Nine digits give back the same single-precision number.
    weights: Array.from(actor.network.weights, (weight) => Number(weight.toPrecision(9))),
    training: { steps, epochs, seconds },
  }
}

export function restoreActor(model: Model, trained: TrainedPolicy): Actor {
  const unrevised = trained.fingerprint === fingerprintOf(model.scenario, false)
  if (!unrevised && trained.fingerprint !== fingerprintOf(model.scenario, model.view.memory !== null)) {
    const reason = countsDays(model.scenario)
      ? ' This scenario counts by the day. A policy that was trained in whole periods, as all were before Shelfwise 3, does not fit it, even with the same lots.'
      : ''
    throw inputError(
      `The saved policy was trained for other settings (those of "${trained.scenarioName}" at the time).${reason} Train it again for this scenario.`,
    )
  }
  const actor = new Actor(unrevised ? withoutRevisions(model) : model, trained.seed)
  if (trained.weights.length !== actor.network.weights.length)
    throw inputError('The saved policy is damaged: weights are missing. Train it again.')
  actor.network.weights.set(trained.weights)
  return actor
}
