import type { Command } from 'commander'
import type { Comparison, WhatIf } from '../../contract/comparison'
import {
  expectedOrdersTable,
  lotsTable,
  orderTable,
  outlookTable,
  stepsTable,
} from '../../presentation/comparison/order-tables'
import { orderFinding } from '../../presentation/comparison/verdict'
import { rankedPolicies, recommendedPolicy } from '../../domain/verdict'
import { jobOf, whatIf } from '../../services/comparison/inspect'
import { writeWhole } from '../../services/files'
import { readTrainedPolicy } from '../../services/scenarios'
import { formatNumber, formatPercent } from '../../domain/format'
import { inputError } from '../../contract/problem'
import type { TrainedPolicy } from '../../contract/policy'
import { addRunFlags, threadsFrom, type RunFlags } from './flags'
import type { CliHost } from './host'
import { addReportFlags, checkReportFlags, writeReports, type ReportFlags } from './report'
import { closingWarnings, heading, resultPage, runShown } from './running'
import { addScenarioFlags, loadSetup } from './setup'
import { page } from './text'

interface CompareFlags extends RunFlags, ReportFlags {
  trained?: string
  saveTrained?: string
  quantity?: string
}

async function runComparison(
  host: CliHost,
  file: string,
  flags: CompareFlags,
): Promise<{ result: Comparison; trained?: TrainedPolicy }> {
  await checkReportFlags(flags)
  const pool = host.pool(threadsFrom(flags))
  const setup = await loadSetup(pool, file, flags)
  const trained = flags.trained === undefined ? undefined : await readTrainedPolicy(flags.trained)
  return runShown(pool, { kind: 'comparison', ...setup, trained })
}

async function saveTrained({ saveTrained: path }: CompareFlags, trained?: TrainedPolicy): Promise<void> {
  if (path === undefined) return
  if (!trained) throw inputError('--save-trained: no policy of this run is trained. Add ppo to --policies.')
  await writeWhole(path, JSON.stringify(trained))
}

function recommendationPage(result: Comparison, typed?: WhatIf): string {
  const { scenario } = result
  const best = recommendedPolicy(result)
  const { sentence, details } = orderFinding(result, best, 'en')
  const figure = (value: number): string => formatNumber(value, 'en')
  const change = typed
    ? `Ordering ${figure(typed.quantity)} instead changes the cost by ${figure(typed.extraCost.mean)} (95% interval ${typed.extraCost.ci95.map(figure).join(' to ')}), and gives a fill rate of ${formatPercent(typed.fillRate, 'en', 2)}.`
    : []
  return page(
    heading(result),
    [sentence, ...details].concat(change),
    orderTable(result),
    ...rankedPolicies(result).map((policy) => stepsTable(scenario, policy)),
    expectedOrdersTable(result),
    outlookTable(scenario, best, typed),
    result.lots.length ? lotsTable(result) : [],
    closingWarnings(result),
  )
}

function recommendationJson(result: Comparison, typed?: WhatIf): object {
  const { policies, verdict, lots, warnings } = result
  const orders = policies.map(({ policy, parameters, orderNow, timeline }) => {
    return {
      policy,
      ...orderNow,
      parameters,
      expectedOrders: timeline.ordered.mean,
      stockOutChance: timeline.stockOutChance,
    }
  })
  return { orders, verdict, lots, whatIf: typed, warnings }
}

function typedQuantity({ quantity }: CompareFlags): number | undefined {
  if (quantity === undefined) return undefined
  if (!/^\d+(\.\d+)?$/.test(quantity)) throw inputError(`--quantity must be a number of units, not "${quantity}".`)
  return Number(quantity)
}

export function register(program: Command, host: CliHost): void {
  const command = (name: string, description: string): Command =>
    addReportFlags(
      addScenarioFlags(
        addRunFlags(
          program.command(name).description(description).argument('<file>', 'a scenario, or a forecast spreadsheet'),
        ),
      ),
    )
      .option('--trained <file>', 'reuse this trained policy instead of training')
      .option('--save-trained <file>', 'save the trained policy')

  command('compare', 'tune, train and evaluate ordering policies').action(async (file: string, flags: CompareFlags) => {
    const { result, trained } = await runComparison(host, file, flags)
    if (flags.json) host.printJson(result)
    else host.print(resultPage(result))
    await saveTrained(flags, trained)
    await writeReports(host.pool(), flags, { result, trained })
  })

  command('recommend', 'what to order in the first period, by policy')
    .option('--quantity <units>', "see what this order changes, against the best policy's")
    .action(async (file: string, flags: CompareFlags) => {
      const quantity = typedQuantity(flags)
      const { result, trained } = await runComparison(host, file, flags)
      const job = jobOf(result, result.verdict.policy, trained)
      const typed = quantity === undefined ? undefined : await whatIf(host.pool(), { ...job, quantity })
      if (flags.json) host.printJson(recommendationJson(result, typed))
      else host.print(recommendationPage(result, typed))
      await saveTrained(flags, trained)
      await writeReports(host.pool(), flags, { result, trained }, 'recommendation')
    })
}
