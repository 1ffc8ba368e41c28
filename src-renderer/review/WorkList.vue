<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watch } from 'vue'
import type { Row } from '../../src-main/contract/review-view'
import { capitalise } from '../../src-main/domain/format'
import { useReview } from '../stores/review'
import WorkListRow from './WorkListRow.vue'

/** In pixels. Rows are of one height, so only those in sight exist, and scrolling refills them. */
const [ROW, HEADER] = [48, 30]
const SPARE_ROWS = 6

const review = useReview()
const scroller = useTemplateRef('scroller')
const [top, height] = [ref(0), ref(720)]
const first = computed(() => Math.max(0, Math.floor(top.value / ROW) - SPARE_ROWS))
const visible = computed(() =>
  review.shown.slice(first.value, Math.ceil((top.value + height.value) / ROW) + SPARE_ROWS),
)
const at = computed(() =>
  Math.max(
    0,
    review.shown.findIndex(({ name }) => name === review.current),
  ),
)
const inSight = computed(() => at.value >= first.value && at.value < first.value + visible.value.length)
const columns = computed(() => [
  ['Product'],
  [
    `${capitalise(review.view?.period ?? 'month')}s of cover`,
    'How long the stock on hand lasts at the forecast, expiry aside',
  ],
  ['Stock-out', 'Its chance in the worst period until the order after this one can arrive'],
  ['To expire', 'Units that are likely to expire unsold'],
  ['Order now'],
  ['Arrives'],
  ['Value'],
  ['Decision'],
])

function reveal(index: number): void {
  const element = scroller.value!
  element.scrollTop = Math.min(
    index * ROW,
    Math.max(element.scrollTop, (index + 1) * ROW + HEADER - element.clientHeight),
  )
}

function moveTo(index: number): void {
  const within = Math.max(0, Math.min(review.shown.length - 1, index))
  review.current = review.shown[within]?.name ?? null
  reveal(within)
}

async function accept(row: Row): Promise<void> {
  if (!review.run && row.order && !row.decision) await review.accept([row])
}

function onKey(event: KeyboardEvent): unknown {
  const [row, page] = [review.shown.at(at.value), Math.floor(height.value / ROW) - 1]
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    End: Infinity,
    Home: -Infinity,
  }
  const acts: Record<string, () => unknown> = {
    Enter: () => row && review.openProduct(row.name),
    '/': () => document.getElementById('worklist-search')?.focus(),
    a: () => (moveTo(at.value + 1), row && accept(row)),
  }
  const key = event.key === 'A' ? 'a' : event.key
  if (event.ctrlKey || event.metaKey || event.altKey || !(key in steps || key in acts)) return
  event.preventDefault()
  return key in steps ? moveTo(at.value + steps[key]) : acts[key]()
}

const observer = new ResizeObserver(([{ contentRect }]) => (height.value = contentRect.height))
onMounted(() => {
  observer.observe(scroller.value!)
  reveal(at.value)
  if (!document.activeElement?.closest('[role=tab], nav')) scroller.value!.focus({ preventScroll: true })
})
onBeforeUnmount(() => observer.disconnect())
watch(review.filter, () => moveTo(0))
</script>

<template>
  <div
    id="worklist"
    ref="scroller"
    class="panel worklist"
    role="grid"
    tabindex="0"
    aria-label="Worklist"
    :aria-rowcount="review.shown.length + 1"
    :aria-activedescendant="inSight ? `worklist-${at}` : undefined"
    :aria-busy="Boolean(review.run)"
    @scroll="top = scroller!.scrollTop"
    @keydown="onKey"
  >
    <div role="row" class="line head" aria-rowindex="1" :style="{ height: `${HEADER}px` }">
      <span v-for="[label, help] in columns" :key="label" role="columnheader" :title="help">{{ label }}</span>
    </div>
    <div
      role="rowgroup"
      class="rows"
      :style="{ height: `${review.shown.length * ROW}px`, paddingTop: `${first * ROW}px` }"
    >
      <WorkListRow
        v-for="(row, i) in visible"
        :id="`worklist-${first + i}`"
        :key="i"
        class="line"
        :style="{ height: `${ROW}px` }"
        :row="row"
        :currency="review.view?.settings.currency"
        :frozen="Boolean(review.run)"
        :aria-rowindex="first + i + 2"
        :aria-selected="first + i === at"
        @click="review.openProduct(row.name)"
        @accept="accept(row)"
      />
    </div>
    <div v-if="!review.shown.length && !review.run" role="row">
      <p role="gridcell" class="muted">No product passes the search and the filters.</p>
    </div>
  </div>
</template>

<style scoped>
.worklist {
  flex: 1;
  padding: 0;
  overflow: auto;
  overflow-anchor: none;
  font-size: 13px;
  font-variant-numeric: tabular-nums;
}
.worklist:focus-visible {
  outline: none !important;
}
.rows {
  box-sizing: border-box;
}
.line {
  display: grid;
  grid-template-columns: minmax(200px, 1fr) 100px 66px 70px 76px 88px 88px 92px;
  column-gap: 8px;
  align-content: center;
  align-items: center;
  box-sizing: border-box;
  min-width: 860px;
  padding: 0 12px;
  text-align: right;
  border-bottom: 1px solid var(--el-border-color-lighter);
}
.head {
  position: sticky;
  top: 0;
  z-index: 1;
  font-size: 12px;
  font-weight: 600;
  color: var(--el-text-color-regular);
  white-space: nowrap;
  background: var(--el-bg-color);
  border-bottom-color: var(--el-border-color);
}
.head :first-child {
  text-align: left;
}
.worklist:focus-visible [aria-selected='true'] {
  outline: 2px solid var(--el-color-primary);
  outline-offset: -2px;
}
p {
  padding: 24px;
  text-align: center;
}
</style>
