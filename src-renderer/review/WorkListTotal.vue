<script setup lang="ts">
import { computed } from 'vue'
import type { Row } from '../../src-main/contract/review-view'
import { formatExact } from '../../src-main/domain/format'
import { moneyText, unitsText } from '../../src-main/presentation/review/words'
import { locale } from '../locale'
import { subtotalOf } from './columns'

const props = defineProps<{ sites: Row[]; currency?: string }>()
const total = computed(() => subtotalOf(props.sites))
const units = (value?: number): string => (value === undefined ? '' : unitsText(value, locale))
</script>

<template>
  <div role="row" class="total">
    <span role="gridcell" class="name one-line">All {{ sites.length }} sites of {{ sites[0].item }}</span>
    <span role="gridcell">{{ units(total.units?.onHand) }}</span>
    <span role="gridcell">{{ units(total.units?.onOrder) }}</span>
    <span role="gridcell" class="extra" />
    <span role="gridcell" class="minor" />
    <span role="gridcell" />
    <span role="gridcell" class="minor">{{ units(total.units ? Math.round(total.units.expiring) : undefined) }}</span>
    <span role="gridcell" class="quantity">{{ total.units ? formatExact(total.units.quantity, locale) : '' }}</span>
    <span role="gridcell" class="minor" />
    <span role="gridcell" class="one-line">{{
      total.money?.orders ? moneyText(total.money.orders, locale, currency) : ''
    }}</span>
    <span role="gridcell" />
  </div>
</template>

<style scoped>
.total {
  font-weight: 600;
  background: var(--el-fill-color-light);
}
.name {
  padding-left: 22px;
  text-align: left;
}
.quantity {
  padding-right: 6px;
}
</style>
