<script setup lang="ts">
import { computed } from 'vue'
import type { SupplyPlan } from '../../src-main/contract/review-plan'
import type { ProductPage } from '../../src-main/contract/review-view'
import { periodIndex } from '../../src-main/domain/calendar'
import { capitalise, formatDate, formatNumber, formatPeriod, NO_FIGURE } from '../../src-main/domain/format'
import { sum } from '../../src-main/domain/statistics'
import { GRID_NOTE, linesOf, supplyGrid, type GridPeriod } from '../../src-main/presentation/review/grid'
import { chanceText } from '../../src-main/presentation/review/words'
import CardFrame from '../charts/CardFrame.vue'
import { locale } from '../locale'

const props = defineProps<{ page: ProductPage; outlook: SupplyPlan }>()
defineEmits<{ correct: [] }>()
const typed = computed(() => {
  const { start, period } = props.page.demand
  return props.page.row.corrections.flatMap((each) =>
    each.kind === 'forecast' ? periodIndex(start!, period, each.start) : [],
  )
})
const note = computed(() => {
  const { forecast } = props.page.kept
  return [
    GRID_NOTE,
    arrival.value >= 0 && 'Today’s order is marked.',
    typed.value.length && 'Forecasts that you typed are underlined.',
    forecast && `The forecast is from the files of ${formatDate(forecast, 'day', locale)}.`,
  ]
    .filter(Boolean)
    .join(' ')
})
const grid = computed(() => supplyGrid(props.page.plan, props.outlook))
const ofEvents = computed(() => {
  const { row, plan } = props.page
  const units = plan.forecast.map((_, t) => sum((row.events ?? []).map((effect) => effect.units[t] ?? 0)))
  return units.some(Boolean) ? units.map((value) => formatNumber(value, locale, grid.value.decimals)) : []
})
const arrival = computed(() => (props.outlook.quantity ? props.page.plan.serves[0] : -1))

function text(period: GridPeriod, key: keyof GridPeriod): string {
  const value = period[key]
  if (value == null) return NO_FIGURE
  return key === 'chance'
    ? chanceText(value, locale)
    : formatNumber(value, locale, key === 'cover' ? 1 : grid.value.decimals)
}

function tone(period: GridPeriod, key: keyof GridPeriod, t: number): string {
  if (key === 'proposed' && t === arrival.value) return 'today'
  if (key === 'forecast' && typed.value.includes(t)) return 'typed'
  if ((key === 'least' && period.closing < period.least!) || (key === 'most' && period.closing > period.most!))
    return 'warning'
  if (!period[key]) return 'muted'
  if (key === 'chance' || key === 'lost') return period.chance >= 0.25 ? 'danger' : ''
  return key === 'expired' && period.expired > 0.02 * period.forecast ? 'warning' : ''
}
</script>

<template>
  <CardFrame title="Supply grid" :note="note">
    <template #actions>
      <el-button size="small" @click="$emit('correct')">Correct the forecast…</el-button>
    </template>
    <div class="scroller" tabindex="0" role="group" aria-label="Periods of the supply grid">
      <table aria-label="Supply grid">
        <thead>
          <tr>
            <td />
            <th v-for="(_, t) in grid.periods" :key="t" scope="col">{{ formatPeriod(page.scenario, t, locale) }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-if="ofEvents.length">
            <th scope="row" title="What events add to the forecast, or take from it. A tender counts with its chance.">
              <span class="sign" />From events
            </th>
            <td v-for="(units, t) in ofEvents" :key="t" class="muted">{{ units }}</td>
          </tr>

          <tr v-for="{ key, label, sign, help } in linesOf(grid.periods)" :key="key" :class="key">
            <th scope="row" :title="help">
              <span class="sign muted" aria-hidden="true">{{ sign }}</span>{{
                key === 'cover' ? `${capitalise(page.demand.period)}s of cover` : label
              }}
            </th>
            <td v-for="(period, t) in grid.periods" :key="t" :class="tone(period, key, t)">{{ text(period, key) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </CardFrame>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
}
table {
  width: 100%;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
  border-spacing: 0;
}
th,
td {
  padding: 3px 7px;
  text-align: right;
}
tr > :first-child {
  position: sticky;
  left: 0;
  padding-left: 0;
  font-weight: inherit;
  text-align: left;
  background: var(--el-bg-color);
}
.sign {
  display: inline-block;
  width: 12px;
}
thead tr > *,
.forecast > *,
.expired > *,
.closing > * {
  border-bottom: 1px solid var(--el-border-color-light);
}
.closing {
  font-weight: 600;
}
.typed {
  font-weight: 600;
  text-decoration: underline;
}
.today,
.danger,
.warning {
  font-weight: 600;
  color: var(--el-color-primary);
  background: color-mix(in srgb, currentColor 11%, var(--el-bg-color));
}
.danger {
  color: var(--el-color-danger);
}
.warning {
  color: var(--el-color-warning);
}
</style>
