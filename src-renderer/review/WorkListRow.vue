<script setup lang="ts">
import { computed } from 'vue'
import type { Row } from '../../src-main/contract/review-view'
import { formatDate, formatExact, formatNumber, NO_FIGURE } from '../../src-main/domain/format'
import { chanceText, decisionLabel, moneyText, unitsText } from '../../src-main/presentation/review/words'
import { withoutFlags } from '../import/wording'
import { locale } from '../locale'
import AlertTag from './AlertTag.vue'
import { shortName } from './filter'

const props = defineProps<{ row: Row; currency?: string; frozen: boolean }>()
defineEmits<{ accept: [] }>()

const kinds = computed(() => [
  ...(props.row.problem ? (['problem'] as const) : []),
  ...new Set(props.row.alerts.map(({ kind }) => kind)),
])
const message = computed(() => {
  const { problem, decision, alerts } = props.row
  return withoutFlags(
    problem ?? decision?.outdated ?? alerts[0]?.message ?? (decision?.note ? `Note: ${decision.note}` : 'No alerts'),
  )
})
const has = (kind: string): boolean => kinds.value.some((each) => each === kind)
</script>

<template>
  <div role="row" class="product">
    <span role="gridcell" class="name one-line" :title="row.name">
      <strong>{{ shortName(row) }}</strong>
      <span class="muted">{{ [row.site, row.supplier].filter(Boolean).join(' · ') }}</span>
    </span>
    <span role="gridcell">{{ row.cover === null ? NO_FIGURE : formatNumber(row.cover, locale, 1) }}</span>
    <span role="gridcell" :class="{ danger: has('stockOut'), muted: !row.stockOutChance }">
      {{ row.stockOutChance === null ? NO_FIGURE : chanceText(row.stockOutChance, locale) }}
    </span>
    <span role="gridcell" :class="{ warning: has('expiry') && row.expiring, muted: (row.expiring ?? 0) < 0.5 }">
      {{ row.expiring === null ? NO_FIGURE : unitsText(Math.round(row.expiring), locale) }}
    </span>
    <span role="gridcell" :class="row.order?.quantity ? 'quantity' : 'muted'">
      {{ row.order ? formatExact(row.order.quantity, locale) : NO_FIGURE }}
    </span>
    <span role="gridcell" class="one-line">{{
      row.order?.quantity ? formatDate(row.order.arrives, 'day', locale) : ''
    }}</span>
    <span role="gridcell" class="one-line">{{
      row.order?.quantity ? moneyText(row.order.value, locale, currency) : ''
    }}</span>
    <span role="gridcell" class="decision">
      <span v-if="row.decision" :class="row.decision.outdated ? 'warning' : 'success'">{{ decisionLabel(row) }}</span>
      <el-button
        v-else-if="row.order?.quantity"
        size="small"
        tabindex="-1"
        :disabled="frozen"
        :aria-label="`Accept ${row.name}`"
        @mousedown.prevent
        @click.stop="$emit('accept')"
        >Accept</el-button
      >
    </span>
    <span role="gridcell" class="row alerts">
      <AlertTag v-for="kind in kinds" :key="kind" :kind="kind" />
      <b v-if="row.alerts[0]?.atStake">{{ moneyText(row.alerts[0].atStake, locale, currency) }} at stake.</b>
      <span class="one-line" :class="{ muted: !kinds.length }" :title="[message, row.alerts[0]?.action].join(' ')">{{
        message
      }}</span>
    </span>
  </div>
</template>

<style scoped>
.product {
  row-gap: 1px;
  cursor: pointer;
}
.product:hover {
  background: var(--el-fill-color-lighter);
}
.name {
  text-align: left;
}
.name .muted {
  margin-left: 8px;
  font-size: 12px;
}
strong,
.quantity,
.danger,
.warning,
.success {
  font-weight: 600;
}
.danger {
  color: var(--el-color-danger);
}
.warning {
  color: var(--el-color-warning);
}
.success {
  color: var(--el-color-success);
}
.alerts b {
  font-weight: 600;
  white-space: nowrap;
}
.decision {
  grid-area: 1 / 8 / 3;
}
.alerts {
  grid-area: 2 / 1 / 3 / 8;
  gap: 6px;
  font-size: 12px;
  color: var(--el-text-color-regular);
  text-align: left;
}
</style>
