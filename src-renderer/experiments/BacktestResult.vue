<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import type { Backtest, ProductOutcome } from '../../src-main/contract/backtest'
import {
  productReplayChart,
  productSpreadChart,
  promiseChart,
  replaySavingChart,
  tradeOffChart,
} from '../../src-main/presentation/backtest/charts'
import { contestOf, scoredProducts } from '../../src-main/presentation/backtest/finding'
import {
  didWorse,
  pairings,
  pairingsTable,
  promiseTable,
  replayDetailTable,
  replaySavingsTable,
  replayTable,
  unscoredProducts,
  worseTitle,
} from '../../src-main/presentation/backtest/tables'
import { failuresTable, partWarningsTable } from '../../src-main/presentation/experiments/tables'
import CardGrid from '../charts/CardGrid.vue'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'
import PolicyPicker from '../results/PolicyPicker.vue'
import SectionBar from '../results/SectionBar.vue'
import WarningList from '../results/WarningList.vue'

const props = defineProps<{ result: Backtest }>()

const scored = computed(() => scoredProducts(props.result).length > 0)
const others = computed(() => props.result.policies.filter(({ policy }) => policy !== props.result.subject))
const rival = ref(contestOf(props.result).rival?.policy ?? '')
const all = computed(() => pairings(props.result, rival.value))
const worse = computed(() => all.value.filter(didWorse))
const wantsAll = ref(false)
const showsAll = computed(() => wantsAll.value || !worse.value.length)
const rows = computed(() => (showsAll.value ? all.value : worse.value))
const products = computed(() => {
  const table = pairingsTable(
    props.result,
    rows.value,
    showsAll.value ? 'All products' : worseTitle(props.result),
    rival.value,
  )
  return { ...table, note: `${table.note} Pick a product to see its orders.` }
})
const opened = shallowRef<ProductOutcome>()

const charts = computed(() => [
  ...(rival.value ? [replaySavingChart(props.result, look.value)] : []),
  promiseChart(props.result, look.value),
])
const productCharts = computed(() => [
  ...(props.result.tradeOff.products ? [tradeOffChart(props.result, look.value)] : []),
  ...(rival.value ? [productSpreadChart(props.result, look.value, rival.value)] : []),
])
const remarks = computed(() =>
  [failuresTable(unscoredProducts(props.result)), partWarningsTable(props.result)].filter(({ rows }) => rows.length),
)
</script>

<template>
  <div class="stack">
    <template v-if="scored">
      <TableCard :table="replayTable(result, look.locale)" />
      <CardGrid>
        <ChartCard v-for="chart in [...charts, ...productCharts]" :key="chart.title" :chart="chart" />
      </CardGrid>
      <TableCard v-if="rival" :table="replaySavingsTable(result)" />
      <TableCard :table="promiseTable(result)" />
      <SectionBar title="Product by product">
        <el-checkbox :model-value="showsAll" :disabled="!worse.length" @change="wantsAll = !wantsAll"
          >Show all products</el-checkbox
        >
        <PolicyPicker v-if="rival" v-model="rival" label="Against" :policies="others" />
      </SectionBar>
      <TableCard
        :table="products"
        :opens="() => true"
        :page-size="10"
        sortable
        searchable
        @open="opened = rows[$event].product"
      />
    </template>
    <TableCard v-for="remark in remarks" :key="remark.title" :table="remark" :page-size="6" searchable />
    <el-dialog
      v-if="opened"
      model-value
      :title="opened.name"
      width="1000"
      align-center
      append-to-body
      @close="opened = undefined"
    >
      <div class="stack">
        <WarningList :warnings="opened.warnings" />
        <ChartCard :chart="productReplayChart(result, opened, [result.subject, rival], look)" />
        <TableCard :table="replayDetailTable(result, [opened])" />
      </div>
    </el-dialog>
  </div>
</template>
