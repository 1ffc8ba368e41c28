<script setup lang="ts">
import { computed, onBeforeUnmount, shallowRef, watch } from 'vue'
import type { ServicePrices } from '../../../src-main/contract/review-portfolio'
import type { ReviewView } from '../../../src-main/contract/review-view'
import { takeTurns } from '../../../src-main/domain/turns'
import { serviceChart, serviceSentences, serviceTable } from '../../../src-main/presentation/review/portfolio/service'
import { call } from '../../bridge'
import ChartCard from '../../charts/ChartCard.vue'
import { look } from '../../charts/look'
import TableCard from '../../charts/TableCard.vue'
import { locale } from '../../locale'
import { useReview } from '../../stores/review'
import WorkListFilters from '../WorkListFilters.vue'

const props = defineProps<{ view: ReviewView }>()
const review = useReview()
/** Undefined while it is worked out, and null where no product that is shown has a plan. */
const prices = shallowRef<ServicePrices | null>()
const chart = computed(() => prices.value && serviceChart(prices.value, props.view, look.value))
const inTurn = takeTurns()
let latest = 0

// A filter that has been typed over by the time that its turn comes is not worked out.
watch(
  () => review.shown,
  (rows) => {
    const mine = ++latest
    prices.value = undefined
    return inTurn(async () => {
      if (mine !== latest) return
      const answer = await call('review.service', { asOf: props.view.asOf, ids: rows.map(({ id }) => id) })
      if (mine === latest) prices.value = answer
    })
  },
  { immediate: true },
)
onBeforeUnmount(() => latest++)
</script>

<template>
  <WorkListFilters />
  <p v-if="!prices" role="status" class="panel muted">
    {{
      prices === null ? 'No planned product passes the search and the filters.' : 'Simulating a year at each target…'
    }}
  </p>
  <template v-else>
    <p role="status" class="panel">{{ serviceSentences(prices, locale).join(' ') }}</p>
    <TableCard :table="serviceTable(prices, view, locale)" />
    <ChartCard v-if="chart" :chart="chart" />
  </template>
</template>

<style scoped>
p {
  margin: 0;
  font-size: 13px;
}
</style>
