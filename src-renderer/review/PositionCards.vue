<script setup lang="ts">
// A product's lots and open orders, each of which opens to be corrected, and its other sites.
import { computed, shallowRef } from 'vue'
import type { SupplyPlan } from '../../src-main/contract/review-plan'
import type { ProductPage, ReviewView, Row } from '../../src-main/contract/review-view'
import {
  lotLines,
  lotsTable,
  openOrdersTable,
  orderLines,
  sitesTable,
  type LotLine,
  type OrderLine,
} from '../../src-main/presentation/review/position'
import TableCard from '../charts/TableCard.vue'
import { locale } from '../locale'
import { useReview } from '../stores/review'
import LotDialog from './LotDialog.vue'
import OrderDialog from './OrderDialog.vue'

const props = defineProps<{ row: Row; page: ProductPage; outlook: SupplyPlan; view: ReviewView }>()
const review = useReview()
const lots = computed(() => lotLines(props.page, props.outlook, props.view.asOf))
const orders = computed(() => orderLines(props.page, props.outlook))
const sites = computed(() => props.view.products.filter(({ item }) => item === props.row.item))
const [lot, order] = [shallowRef<LotLine>(), shallowRef<OrderLine>()]
</script>

<template>
  <div v-if="lots.length || orders.length || sites.length > 1" class="stack cards">
    <TableCard
      v-if="lots.length"
      :table="lotsTable(lots, page.kept.stock, locale)"
      :page-size="10"
      :opens="() => true"
      @open="lot = lots[$event]"
    />
    <TableCard
      v-if="orders.length"
      :table="openOrdersTable(orders, view.asOf, page.kept.orders, locale)"
      :page-size="10"
      :opens="(at) => !orders[at].told"
      @open="order = orders[$event]"
    />
    <TableCard
      v-if="sites.length > 1"
      :table="sitesTable(sites)"
      :page-size="10"
      :opens="(at) => sites[at].id !== row.id"
      @open="review.openProduct(sites[$event].name)"
    />
    <LotDialog v-if="lot" :row="row" :line="lot" :as-of="view.asOf" @close="lot = undefined" />
    <OrderDialog v-if="order" :row="row" :line="order" :as-of="view.asOf" @close="order = undefined" />
  </div>
</template>

<style scoped>
.cards {
  gap: 10px;
}
</style>
