<script setup lang="ts">
// A product's history and forecast. A click on a past period leaves it out of what is learned, or restores it.
import { computed } from 'vue'
import type { CorrectionOf } from '../../src-main/contract/review-cycle'
import type { ProductPage, ReviewView } from '../../src-main/contract/review-view'
import { addPeriods } from '../../src-main/domain/calendar'
import { countOf } from '../../src-main/domain/format'
import type { Pointed } from '../../src-main/presentation/common/chart'
import { isLeftOut, readingOf } from '../../src-main/presentation/common/history-marks'
import { demandChart, shownActuals } from '../../src-main/presentation/review/charts'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import { locale } from '../locale'
import { useReview } from '../stores/review'

type Mark = CorrectionOf<'period'>

const props = defineProps<{ page: ProductPage; view: ReviewView }>()
const review = useReview()
const doubt = computed(() => props.page.demand.basis?.doubt)

/** Marks the known ones of these periods, each given by how long ago it was. */
async function mark(agos: number[], now: Mark['now']): Promise<void> {
  const { demand, row } = props.page
  const marks = agos.flatMap((ago): Mark[] => {
    const was = demand.history?.actuals.at(-ago) ?? null
    const start = addPeriods(demand.start!, demand.period, -ago)
    return was === null ? [] : [{ kind: 'period', on: props.view.asOf, start, was, now }]
  })
  const replaced = row.corrections.filter(
    (old) => old.kind === 'period' && marks.some(({ start }) => start === old.start),
  )
  if (marks.length && !review.run) await review.correct(row, replaced, marks)
}

async function toggle({ dataIndex }: Pointed): Promise<void> {
  const { demand } = props.page
  const ago = shownActuals(demand).length - dataIndex
  if (ago > 0) await mark([ago], isLeftOut(readingOf(demand, ago)) ? 'kept' : 'excluded')
}

function settle(now: Mark['now']): Promise<void> {
  const agos = Array.from({ length: doubt.value!.periods }, (_, k) => k + 1)
  return mark(agos.reverse(), now)
}
</script>

<template>
  <ChartCard :chart="demandChart(page, look)" @pick="toggle">
    <div v-if="doubt" class="row doubt" role="group" aria-label="The latest demand">
      <span class="grow">
        The last {{ doubt.periods > 1 ? `${countOf(doubt.periods, view.period, locale)} were` : `${view.period} was` }}
      </span>
      <el-button size="small" :disabled="Boolean(review.run)" @click="settle('excluded')">An exception</el-button>
      <el-button size="small" :disabled="Boolean(review.run)" @click="settle('kept')">The new level</el-button>
    </div>
  </ChartCard>
</template>

<style scoped>
.doubt {
  margin-top: 6px;
  text-align: right;
}
</style>
