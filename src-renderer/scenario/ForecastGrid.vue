<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import { LIMITS } from '../../src-main/contract/limits'
import { inputError } from '../../src-main/contract/problem'
import { capitalise, formatPeriod } from '../../src-main/domain/format'
import NumberField from '../controls/NumberField.vue'
import { locale } from '../locale'
import { fillColumn, type Column } from './changes'
import { useScenarioForm } from './form'
import { pastedColumns } from './pasting'

// Only the rows in sight exist, because ten years of days would be thousands of fields.
const ROW_HEIGHT = 33
const ROWS_DRAWN = 36
const ROWS_ABOVE = 6
const STEPS: Record<string, number> = { ArrowDown: 1, Enter: 1, ArrowUp: -1, PageDown: 12, PageUp: -12 }

const { scenario, words, edit, errorAt } = useScenarioForm()
const viewport = useTemplateRef('viewport')
const scrolled = ref(0)
/** The row that Tab stops in; the arrow keys reach the others. */
const cursor = ref(0)

const horizon = computed(() => scenario.value.demand.forecast.length)
const first = computed(() =>
  Math.max(0, Math.min(Math.floor(scrolled.value / ROW_HEIGHT) - ROWS_ABOVE, horizon.value - ROWS_DRAWN)),
)
const rows = computed(() => Array.from({ length: Math.min(ROWS_DRAWN, horizon.value) }, (_, at) => first.value + at))
const tabRow = computed(() => (rows.value.includes(cursor.value) ? cursor.value : first.value))
const periodName = (t: number): string =>
  errorAt('demand.start') ? String(t + 1) : formatPeriod(scenario.value, t, locale)

const columns = computed(() => {
  const { demand, plan } = scenario.value
  const { kind, value } = demand.error
  const all: { id: Column; label: string; path: string; values: unknown; percent: boolean }[] = [
    { id: 'forecast', label: 'Forecast', path: 'demand.forecast', values: demand.forecast, percent: false },
    { id: 'error', label: 'Error', path: 'demand.error.value', values: value, percent: kind !== 'absolute' },
    { id: 'plan', label: 'Planned order', path: 'plan', values: plan, percent: false },
  ]
  return all.flatMap(({ values, ...column }) =>
    Array.isArray(values) ? [{ ...column, values: values as number[] }] : [],
  )
})

async function move(event: KeyboardEvent, t: number, column: number): Promise<void> {
  const control = event.ctrlKey || event.metaKey
  const step = control ? { Home: -t, End: horizon.value }[event.key] : STEPS[event.key]
  if (step === undefined) return
  event.preventDefault()
  cursor.value = Math.max(0, Math.min(horizon.value - 1, t + (event.shiftKey && event.key === 'Enter' ? -1 : step)))
  if (!rows.value.includes(cursor.value)) {
    ;(event.target as HTMLElement).blur()
    scrolled.value = viewport.value!.scrollTop = cursor.value * ROW_HEIGHT
    await nextTick()
  }
  const input = viewport.value!.querySelectorAll<HTMLInputElement>(`[aria-rowindex="${cursor.value + 2}"] input`)[
    column
  ]
  input.focus()
  input.select()
}

function paste(event: ClipboardEvent, t: number, column: number): void {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (!/[\t\n]/.test(text.trim())) return
  event.preventDefault()
  const targets = columns.value.slice(column)
  const pasted = pastedColumns(text, targets)
  if (t + pasted[0].length > LIMITS.horizon) {
    throw inputError(
      `Nothing was pasted: a forecast can have at most ${LIMITS.horizon.toLocaleString(locale)} periods.`,
    )
  }
  edit((next) => pasted.forEach((values, at) => fillColumn(next, targets[at].id, t, values)))
}
</script>

<template>
  <div ref="viewport" class="viewport" @scroll="scrolled = viewport!.scrollTop">
    <table aria-label="Forecast by period" :aria-rowcount="horizon + 1">
      <thead>
        <tr aria-rowindex="1">
          <th scope="col">{{ capitalise(words.period) }}</th>
          <th v-for="{ id, label, percent } in columns" :key="id" scope="col" class="figure">
            {{ label }} <span class="muted one-line">{{ percent ? '%' : words.units }}</span>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr aria-hidden="true" :style="{ height: `${first * ROW_HEIGHT}px` }" />
        <tr
          v-for="t in rows"
          :key="t"
          :aria-rowindex="t + 2"
          :style="{ height: `${ROW_HEIGHT}px` }"
          @focusin="cursor = t"
        >
          <th scope="row">{{ periodName(t) }}</th>
          <td
            v-for="(column, at) in columns"
            :key="column.id"
            @keydown="move($event, t, at)"
            @paste="paste($event, t, at)"
          >
            <NumberField
              :model-value="column.values[t] ?? 0"
              :label="`${column.label}, ${periodName(t)}`"
              hide-label
              :percent="column.percent"
              unit=""
              :min="0"
              :untabbable="t !== tabRow"
              :error="errorAt(`${column.path}[${t}]`)"
              @update:model-value="edit((next) => fillColumn(next, column.id, t, [$event!]))"
            />
          </td>
        </tr>
        <tr aria-hidden="true" :style="{ height: `${(horizon - first - rows.length) * ROW_HEIGHT}px` }" />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.viewport {
  position: relative;
  max-height: clamp(300px, 100vh - 340px, 760px);
  overflow: auto;
  overflow-anchor: none;
  scroll-padding-top: 48px;
  border: 1px solid var(--el-border-color-light);
  border-radius: 6px;
}
table {
  width: 100%;
  font-size: 13px;
  table-layout: fixed;
  border-spacing: 0;
}
th,
td {
  padding: 0;
  border-bottom: 1px solid var(--el-border-color-lighter);
}
th {
  padding: 0 10px;
  font-weight: 400;
  text-align: left;
  white-space: nowrap;
}
thead th {
  position: sticky;
  top: 0;
  z-index: 2;
  padding-block: 4px;
  font-weight: 600;
  background: var(--el-fill-color-light);
}
thead .muted {
  display: block;
  font-size: 12px;
  font-weight: 400;
}
.figure {
  text-align: right;
}
td :deep(.field:not(.faulty) .el-input__wrapper:not(.is-focus, :hover)) {
  box-shadow: none;
}
td :deep(.field-error) {
  padding: 0 4px 4px;
}
</style>
