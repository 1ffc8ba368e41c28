<script setup lang="ts">
import { computed } from 'vue'
import type { Row } from '../../src-main/contract/review-view'
import { formatDate, formatExact, formatNumber, NO_FIGURE } from '../../src-main/domain/format'
import { AT_STAKE } from '../../src-main/presentation/review/at-stake'
import { chanceText, decisionLabel, moneyText, unitsText } from '../../src-main/presentation/review/words'
import { withoutFlags } from '../import/wording'
import { locale } from '../locale'
import AlertTag from './AlertTag.vue'
import { shortName } from './filter'
import { hasMessage } from './lines'

const props = defineProps<{ row: Row; currency?: string; frozen: boolean; picked: boolean; unsaved: boolean }>()
defineEmits<{ accept: []; pick: []; edit: [] }>()

const kinds = computed(() => [
  ...(props.row.problem ? (['problem'] as const) : []),
  ...new Set(props.row.alerts.map(({ kind }) => kind)),
])
const message = computed(() => {
  const { problem, decision, alerts } = props.row
  return withoutFlags(problem ?? decision?.outdated ?? alerts[0]?.message ?? '')
})
const marks = computed(() => {
  const { corrections, description, supplier, decision } = props.row
  return [corrections.length && 'corrected', description, supplier, decision?.note && `“${decision.note}”`]
    .filter(Boolean)
    .join(' · ')
})
const has = (kind: string): boolean => kinds.value.some((each) => each === kind)
</script>

<template>
  <div role="row" class="product">
    <span role="gridcell" class="name" :title="`${row.name} · ${marks}`">
      <input
        type="checkbox"
        tabindex="-1"
        :checked="picked"
        :aria-label="`Select ${row.name}`"
        @mousedown.prevent
        @click.stop="$emit('pick')"
      />
      <strong class="one-line">{{ shortName(row) }}</strong>
      <span v-if="row.site" class="muted site one-line">{{ row.site }}</span>
      <span class="muted marks one-line">{{ marks }}</span>
    </span>
    <span role="gridcell">{{ unitsText(row.onHand, locale) }}</span>
    <span role="gridcell" :class="{ muted: !row.onOrder }">{{ unitsText(row.onOrder, locale) }}</span>
    <span role="gridcell" class="extra">{{ row.cover === null ? NO_FIGURE : formatNumber(row.cover, locale, 1) }}</span>
    <span role="gridcell" class="one-line minor">{{
      row.runsOut ? formatDate(row.runsOut, 'day', locale) : NO_FIGURE
    }}</span>
    <span role="gridcell" :class="{ danger: has('stockOut'), muted: !row.stockOutChance }">
      {{ row.stockOutChance === null ? NO_FIGURE : chanceText(row.stockOutChance, locale) }}
    </span>
    <span
      role="gridcell"
      class="minor"
      :class="{ warning: has('expiry') && row.expiring, muted: (row.expiring ?? 0) < 0.5 }"
    >
      {{ row.expiring === null ? NO_FIGURE : unitsText(Math.round(row.expiring), locale) }}
    </span>
    <span role="gridcell" :class="row.order?.quantity ? 'quantity' : 'muted'">
      <slot>
        <span v-if="row.order" class="editable" title="Click, or type a number" @click.stop="$emit('edit')">{{
          formatExact(row.order.quantity, locale)
        }}</span>
        <template v-else>{{ NO_FIGURE }}</template>
      </slot>
    </span>
    <span role="gridcell" class="one-line minor">{{
      row.order?.quantity ? formatDate(row.order.arrives, 'day', locale) : ''
    }}</span>
    <span role="gridcell" class="one-line">{{
      row.order?.quantity ? moneyText(row.order.value, locale, currency) : ''
    }}</span>
    <span role="gridcell" class="decision">
      <span v-if="unsaved" class="warning">Not saved</span>
      <span v-else-if="row.decision" :class="row.decision.outdated ? 'warning' : 'success'">{{
        decisionLabel(row)
      }}</span>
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
    <span v-if="hasMessage(row)" role="gridcell" class="row alerts">
      <AlertTag v-for="kind in kinds" :key="kind" :kind="kind" />
      <b v-if="row.alerts[0]?.atStake" :title="AT_STAKE"
        >{{ moneyText(row.alerts[0].atStake, locale, currency) }} at stake.</b
      >
      <span class="one-line" :title="[message, row.alerts[0]?.action].join(' ')">{{ message }}</span>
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
  display: flex;
  align-items: baseline;
  min-width: 0;
  text-align: left;
}
.name input {
  flex: none;
  align-self: center;
}
/* The name gives way before the site does, and the rest before either. */
.site {
  flex: none;
  max-width: 35%;
}
.marks {
  flex: 1 1 0;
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
.editable {
  display: block;
  padding: 2px 5px;
  cursor: text;
  border: 1px solid var(--el-border-color-light);
  border-radius: 4px;
}
.editable:hover {
  border-color: var(--el-color-primary);
}
.alerts {
  grid-column: 1 / -1;
  padding-left: 22px;
  gap: 6px;
  font-size: 12px;
  color: var(--el-text-color-regular);
  text-align: left;
}
</style>
