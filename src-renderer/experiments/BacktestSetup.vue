<script setup lang="ts">
import { computed } from 'vue'
import { REPLAY_FILES, type ReplayFile } from '../../src-main/contract/history-calls'
import type { RunRequest } from '../../src-main/contract/run'
import type { Scenario } from '../../src-main/contract/scenario'
import { countOf, formatDate } from '../../src-main/domain/format'
import { productSettingsTable } from '../../src-main/presentation/experiments/tables'
import { call } from '../bridge'
import TableCard from '../charts/TableCard.vue'
import ChoiceField from '../controls/ChoiceField.vue'
import TextField from '../controls/TextField.vue'
import SettingsForm from '../import/SettingsForm.vue'
import { withoutFlags } from '../import/wording'
import { locale } from '../locale'
import { useAnswer } from '../results/answer'
import SpreadsheetField from '../results/SpreadsheetField.vue'
import WarningList from '../results/WarningList.vue'
import { useSetup } from './setup'
import SetupFrame from './SetupFrame.vue'

const EXTRAS: Record<Exclude<ReplayFile, 'history'>, { action: string; use: string }> = {
  items: { action: 'Items', use: "Each product's lead time, shelf life and costs." },
  forecasts: { action: 'Past forecasts', use: "The planners' own, each with the date on which it was made." },
  stock: { action: 'Lots', use: 'Stock on hand when the replay starts, not today.' },
  orders: { action: 'Open orders', use: 'Orders on their way when the replay starts.' },
}

const props = defineProps<{ scenario?: Scenario }>()
const setup = useSetup()
const { replay } = setup
const like = computed(() => (replay.settingsFrom === 'scenario' ? props.scenario : undefined))

const {
  value: plan,
  problem,
  busy,
} = useAnswer(
  () => {
    if (!replay.files.history) return undefined
    const files = REPLAY_FILES.flatMap((kind) => (replay.files[kind] ? [{ kind, ...replay.files[kind] }] : []))
    const { from, to, correctBias, given } = replay
    const settings = like.value ? undefined : given.settings
    // As text, so that a change deep inside is noticed.
    return JSON.stringify({
      files,
      like: like.value,
      settings,
      from: from || undefined,
      to: to || undefined,
      correctBias,
    })
  },
  (question) => call('history.backtest', JSON.parse(question)),
  200,
)
const products = computed(() => plan.value?.request.products ?? [])
const table = computed(() => productSettingsTable(products.value, 'history'))
const request = computed((): RunRequest | undefined =>
  products.value.some(({ scenario }) => scenario) ? { ...plan.value!.request, options: setup.options } : undefined,
)
const period = computed<Scenario['demand']['period']>(
  (last) => plan.value?.request.scenario.demand.period ?? last ?? 'month',
)
const summary = computed(() => {
  if (!plan.value) return busy.value ? 'Reading the files…' : problem.value ? 'Not ready to run.' : 'Choose a history.'
  const failed = products.value.filter(({ scenario }) => !scenario).length
  const { periods, start } = plan.value
  const span = `${countOf(periods, period.value, locale)} from ${formatDate(start, period.value, locale)}`
  return `${countOf(products.value.length, 'product', locale)}, ${span}${failed ? `; ${failed} cannot run` : ''}`
})

async function useExample(): Promise<void> {
  const { files } = await call('review.example', { month: 0 })
  // Its lots and orders are those of today, not of the replay's start.
  const wanted = files.filter(({ kind }) => kind === 'history' || kind === 'items')
  replay.files = Object.fromEntries(wanted.map(({ kind, file, options }) => [kind, { file, options }]))
  Object.assign(replay, { from: '', to: '', settingsFrom: 'typed' })
}
</script>

<template>
  <SetupFrame
    title="Would the advice have worked on your own demand?"
    intro="The policies order their way through your history, each knowing only what was known at the time."
    :request="request"
    :reading="busy"
    :summary="summary"
    action="Run the backtest"
    replays
  >
    <SpreadsheetField
      v-model="replay.files.history"
      kind="history"
      action="Choose a history"
      hint="Past demand of one product or many. A blank is unknown, not zero."
    >
      <el-button v-if="!replay.files.history" link type="primary" @click="useExample"
        >Use the example company</el-button
      >
    </SpreadsheetField>
    <template v-if="replay.files.history">
      <div class="fields dates">
        <TextField
          v-model="replay.from"
          label="Replay from"
          type="date"
          help="Empty: the last third of the history, up to two years."
        />
        <TextField v-model="replay.to" label="Replay to" type="date" help="Empty: the history's end." />
        <ChoiceField
          v-if="scenario"
          v-model="replay.settingsFrom"
          label="Supply and costs"
          :choices="{ scenario: `As in “${scenario.name}”`, typed: 'As typed below' }"
          help="Where the items say nothing."
        />
      </div>
      <p v-if="problem" class="field-error" role="alert">{{ withoutFlags(problem) }}</p>
      <h3>Further files, if you have them</h3>
      <SpreadsheetField
        v-for="({ action, use }, kind) in EXTRAS"
        :key="kind"
        v-model="replay.files[kind]"
        class="extra"
        :kind="kind"
        :action="`${action}…`"
        :hint="use"
        removable
      />
      <el-checkbox v-if="replay.files.forecasts" v-model="replay.correctBias"
        >Correct the planners' forecasts for their bias so far</el-checkbox
      >
      <template v-if="!like">
        <h3>Supply and costs</h3>
        <SettingsForm v-model="replay.given" :period="period" :products="Math.max(2, products.length)" />
      </template>
      <template v-if="plan">
        <WarningList :warnings="(plan.request.notes ?? []).map(withoutFlags)" />
        <TableCard :table="table" :page-size="6" searchable />
      </template>
    </template>
  </SetupFrame>
</template>

<style scoped>
.dates {
  grid-template-columns: repeat(3, minmax(0, 1fr));
}
h3 {
  margin: 4px 0 -4px;
  font-size: 14px;
}
.extra :deep(.choose) {
  width: 140px;
}
</style>
