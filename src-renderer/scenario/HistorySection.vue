<script setup lang="ts">
import { computed, ref } from 'vue'
import { formatPercent } from '../../src-main/domain/format'
import { uncertaintySentence } from '../../src-main/domain/uncertainty'
import { historyText } from '../../src-main/presentation/assumptions'
import { locale } from '../locale'
import { useImporting } from '../stores/importing'
import { useScenarioForm } from './form'
import FormSection from './FormSection.vue'
import HistoryDialog from './HistoryDialog.vue'

const { scenario, words, edit } = useScenarioForm()
const importing = useImporting()
const correcting = ref(false)
const demand = computed(() => scenario.value.demand)

const record = computed(() => {
  if (!demand.value.basis?.record) return ''
  const { bias, wape, biased } = demand.value.basis.record
  const lean = `They ran ${formatPercent(Math.abs(bias), locale)} ${bias < 0 ? 'low' : 'high'}, which is within chance.`
  const missed = `A ${words.value.period} ahead, the planners' forecasts missed by ${formatPercent(wape, locale)} of demand.`
  return biased ? missed : `${missed} ${lean}`
})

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
    <HistoryDialog v-if="correcting" @close="correcting = false" />
  </FormSection>
</template>

<style scoped>
p {
  margin: -4px 0 0;
}
</style>
