import type { Cell, Portfolio, Product } from '../../contract/experiments'
import { BASELINES, policyLookSchema } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import type { RequestOf } from '../../contract/run'
import { policyNamed } from '../../engine/policies/registry'
import { ratio, sum } from '../../domain/statistics'
import { resultHeader } from '../comparison/conclude'
import type { Setup } from '../comparison/in-worker'
import type { Pool } from '../jobs/pool'
import type { RunControl } from '../jobs/progress'
import type { RunDefinition } from '../jobs/run-kind'
import { secondsForEach } from '../experiments/estimate'
import { checkOptions, runCells } from '../experiments/cells'

type Row = Portfolio['products'][number]

/** Training hundreds of products is rarely worth its time, so a portfolio runs these unless told otherwise. */
const USUAL_POLICIES = ['out', 'bms', 'lookahead']
const USUAL_TUNING_EPISODES = 200

/** The options that each product runs with; a result keeps these, so that one product can be run alone. */
function portfolioOptions({ options }: Setup): Setup['options'] {
  return {
    ...options,
    policies: options.policies ?? USUAL_POLICIES,
    tuningEpisodes: options.tuningEpisodes ?? USUAL_TUNING_EPISODES,
  }
}

function toRow(product: Product, { policies, verdict, warnings, problem }: Cell, baseline: string | null): Row {
  const best = policies.find(({ policy }) => policy === verdict?.policy)
  if (!best) return { ...product, problem, warnings }
  const saving =
    best.policy === baseline ? { mean: 0, share: 0 } : verdict?.savings.find(({ over }) => over === baseline)
  return {
    ...product,
    warnings,
    best: {
      policy: best.policy,
      noGrounds: verdict?.noGrounds,
      cost: best.cost.mean,
      saving: saving?.mean ?? null,
      savingShare: saving?.share ?? null,
      fillRate: best.fillRate,
      expiredShare: best.risk.expiredShare,
      orderNow: best.orderNow.quantity,
    },
  }
}

function totalsOf(rows: Row[], baseline: string | null): Portfolio['totals'] {
  const done = rows.flatMap(({ best, scenario }) =>
    best && scenario ? [{ ...best, volume: sum(scenario.demand.forecast.slice(scenario.warmup)) }] : [],
  )
  const total = (figure: (row: (typeof done)[number]) => number): number => sum(done.map(figure))
  const [cost, saving, volume] = [total((row) => row.cost), total((row) => row.saving ?? 0), total((row) => row.volume)]
  return {
    products: rows.length,
    failed: rows.length - done.length,
    cost,
    saving: baseline ? saving : null,
    savingShare: baseline ? ratio(saving, cost + saving) : null,
    fillRate: ratio(
      total((row) => row.fillRate * row.volume),
      volume,
    ),
    expiredShare: ratio(
      total((row) => row.expiredShare * row.volume),
      volume,
    ),
    orderNow: total((row) => row.orderNow),
  }
}

export async function portfolio(
  pool: Pool,
  request: RequestOf<'portfolio'>,
  control: RunControl = {},
): Promise<Portfolio> {
  const options = portfolioOptions(request)
  checkOptions({ options })
  const ids = [...new Set(options.policies)]
  const baseline = BASELINES.find((id) => ids.includes(id)) ?? null
  const setupOf = ({ scenario, problem }: Product): Setup => {
    if (!scenario) throw inputError(problem ?? 'The product has no forecast.')
    return { scenario, options }
  }
  const { kept: products, warnings } = await runCells(pool, request.products, control, setupOf, (cell, product) =>
    toRow(product, cell, baseline),
  )
  const totals = totalsOf(products, baseline)
  const warned = products.filter((row) => row.warnings.length).length
  if (warned) warnings.unshift(`${warned} of ${totals.products} products have warnings of their own.`)
  if (totals.failed)
    warnings.unshift(`${totals.failed} of ${totals.products} products could not run, and are left out of the totals.`)
  const policies = ids.map((id) => policyLookSchema.parse(policyNamed(id)))
  return {
    kind: 'portfolio',
    policies,
    baseline,
    products,
    totals,
    ...resultHeader(
      { scenario: request.scenario, options },
      warnings,
      products.flatMap((row) => row.scenario ?? []),
    ),
  }
}

export const portfolioRun: RunDefinition<'portfolio'> = {
  run: async (pool, request, control) => ({ result: await portfolio(pool, request, control) }),
  requestOf: ({ kind, scenario, options, products }) => ({
    kind,
    scenario,
    options,
    products: products.map(({ name, scenario, problem }) => (scenario ? { name, scenario } : { name, problem })),
  }),
  seconds: (pool, request) =>
    secondsForEach(
      pool,
      request.products.flatMap((product) => product.scenario ?? []),
      (scenario) => ({ scenario, options: portfolioOptions(request) }),
    ),
  resumes: true,
}
