<script setup lang="ts">
import { computed, ref } from 'vue'
import { inputError } from '../../src-main/contract/problem'
import type { Scenario } from '../../src-main/contract/scenario'
import { formatPercent } from '../../src-main/domain/format'
import { uncertaintySentence } from '../../src-main/domain/uncertainty'
import { historyText } from '../../src-main/presentation/scenario/assumptions'
import { call } from '../bridge'
import { locale } from '../locale'
import WarningList from '../results/WarningList.vue'
import { useEditor } from '../stores/editor'
import { useImporting } from '../stores/importing'
import { useScenarioForm } from './form'
import FormSection from './FormSection.vue'
import HistoryDialog from './HistoryDialog.vue'

const { scenario, words, edit } = useScenarioForm()
const [importing, editor] = [useImporting(), useEditor()]
const correcting = ref(false)
const demand = computed(() => scenario.value.demand)

const record = computed(() => {
  if (!demand.value.basis?.record) return ''
  const { bias, wape, biased } = demand.value.basis.record
  const lean = `They ran ${formatPercent(Math.abs(bias), locale)} ${bias < 0 ? 'low' : 'high'}, which is within chance.`
  const missed = `A ${words.value.period} ahead, the planners' forecasts missed by ${formatPercent(wape, locale)} of demand.`
  return biased ? missed : `${missed} ${lean}`
})

const busy = ref(false)
const notes = ref<string[]>([])
const canCorrect = computed(() => {
  const { history, basis } = demand.value
  return history && basis?.record?.biased && !basis.record.corrected && !basis.forecastFromHistory
})

async function learn(from: Scenario, correctBias = false): Promise<void> {
  if (editor.problems.length) throw inputError('Fix the fields marked in red first.')
  const before = scenario.value
  busy.value = true
  const learned = await call('history.learn', { scenario: from, correctBias }).finally(() => (busy.value = false))
  if (editor.scenario !== before) throw inputError('The scenario changed meanwhile, so nothing was learned. Try again.')
  // Past the form's own edit, which takes a changed uncertainty for one set by hand.
  editor.edit((next) => (next.demand = learned.demand))
  notes.value = learned.notes
}

async function correct(actuals: (number | null)[]): Promise<void> {
  await learn({ ...scenario.value, demand: { ...demand.value, history: { ...demand.value.history, actuals } } })
  correcting.value = false
}

const remove = (): void =>
  edit(({ demand }) => {
    delete demand.history
    delete demand.basis
  })
</script>

<template>
  <FormSection title="History" :note="demand.history && historyText(scenario, locale)">
    <template #actions>
      <template v-if="demand.history">
        <el-button size="small" @click="remove">Remove</el-button>
        <el-button size="small" @click="correcting = true">Correct…</el-button>
      </template>
      <el-button size="small" @click="importing.begin('scenario', 'history')">Import a history…</el-button>
    </template>
    <p data-testid="uncertainty">{{ uncertaintySentence(demand, locale) }} {{ record }}</p>
    <div v-if="canCorrect || (demand.history && !demand.basis)">
      <el-button size="small" :loading="busy" @click="learn(scenario, canCorrect)">{{
        canCorrect ? 'Correct the forecast for its bias' : 'Learn the uncertainty from the history'
      }}</el-button>
    </div>
    <WarningList :warnings="notes" />
    <HistoryDialog v-if="correcting" :busy="busy" @save="correct" @close="correcting = false" />
  </FormSection>
</template>

<style scoped>
p {
  margin: -4px 0 0;
}
</style>
