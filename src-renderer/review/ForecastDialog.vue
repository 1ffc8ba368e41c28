<script setup lang="ts">
import { reactive } from 'vue'
import { LIMITS } from '../../src-main/contract/limits'
import type { Correction } from '../../src-main/contract/review-cycle'
import type { ProductPage, Row } from '../../src-main/contract/review-view'
import { addPeriods } from '../../src-main/domain/calendar'
import { formatDate } from '../../src-main/domain/format'
import { unitsText } from '../../src-main/presentation/review/words'
import NumberField from '../controls/NumberField.vue'
import { locale } from '../locale'
import { useReview } from '../stores/review'
import CorrectionDialog from './CorrectionDialog.vue'

const props = defineProps<{ row: Row; page: ProductPage; asOf: string }>()
const review = useReview()
const { start: first, period, forecast } = props.page.demand
const typed = props.row.corrections.filter((each) => each.kind === 'forecast')
const periods = reactive(
  props.page.plan.forecast.map((_, t) => {
    const start = addPeriods(first!, period, t)
    const old = typed.find((each) => each.start === start)
    const filed = props.page.asFiled.forecast.at(t) ?? null
    return { start, old, filed, standing: old ? filed : (forecast.at(t) ?? null), units: old?.now ?? null }
  }),
)

function apply(): Promise<void> {
  const corrections = periods.flatMap(({ start, old, filed, units }): Correction | [] => {
    if (units === null) return []
    return units === old?.now ? old : { kind: 'forecast', on: props.asOf, start, was: filed, now: units }
  })
  return review.correct(props.row, typed, corrections)
}
</script>

<template>
  <CorrectionDialog title="Correct the forecast" :width="760" :apply="apply">
    <p class="muted">Type the demand of the whole {{ period }}. An empty field keeps the forecast.</p>
    <div class="periods">
      <NumberField
        v-for="each in periods"
        :key="each.start"
        v-model="each.units"
        :label="formatDate(each.start, period, locale)"
        :placeholder="each.standing === null ? '' : unitsText(each.standing, locale)"
        :min="0"
        :max="LIMITS.magnitude"
        optional
      />
    </div>
  </CorrectionDialog>
</template>

<style scoped>
p {
  margin: 0;
}
.periods {
  display: grid;
  grid-template-columns: repeat(6, minmax(0, 1fr));
  gap: 8px;
  max-height: 50vh;
  overflow: auto;
}
</style>
