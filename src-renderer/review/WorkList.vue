<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watch } from 'vue'
import type { Row } from '../../src-main/contract/review-view'
import { useReview } from '../stores/review'
import { COLUMNS } from './columns'
import { HEIGHTS, lineAt, linesOf } from './lines'
import QuantityInput, { type Closing } from './QuantityInput.vue'
import WorkListRow from './WorkListRow.vue'
import WorkListTotal from './WorkListTotal.vue'

/** Pixels of lines that are drawn beyond each edge. */
const SPARE = 240

const review = useReview()
const scroller = useTemplateRef('scroller')
const [top, height] = [ref(0), ref(720)]
/** The product whose quantity is being typed. */
const editing = ref<{ id: string; begun?: string }>()
const lines = computed(() => linesOf(review.shown, review.sorting?.key === 'name'))
const first = computed(() => lineAt(lines.value, top.value - SPARE))
const visible = computed(() =>
  lines.value.slice(first.value, lineAt(lines.value, top.value + height.value + SPARE) + 1),
)
const bottom = computed(() => (lines.value.at(-1)?.top ?? 0) + (lines.value.at(-1)?.height ?? 0))
const at = computed(() =>
  Math.max(
    0,
    review.shown.findIndex(({ name }) => name === review.current),
  ),
)
const inSight = computed(() => visible.value.some(({ index }) => index === at.value))
const allPicked = computed(() => review.picked.length > 0 && review.picked.length === review.shown.length)

function reveal(index: number): void {
  const [element, line] = [scroller.value!, lines.value.find((each) => each.index === index)]
  const end = line ? line.top + line.height + HEIGHTS.header : 0
  element.scrollTop = Math.min(line?.top ?? 0, Math.max(element.scrollTop, end - element.clientHeight))
}

function moveTo(index: number): void {
  const within = Math.max(0, Math.min(review.shown.length - 1, index))
  review.current = review.shown[within]?.name ?? null
  reveal(within)
}

/** Figures sort from the largest, and text from A. A third click goes back to the most urgent first. */
function sortBy(key: string): void {
  const descending = !['name', 'arrives', 'decision', 'cover', 'runsOut'].includes(key)
  const { sorting } = review
  review.sorting =
    sorting?.key !== key
      ? { key, descending }
      : sorting.descending === descending
        ? { key, descending: !descending }
        : undefined
  moveTo(0)
}

function sortOf(key: string): 'ascending' | 'descending' | undefined {
  return review.sorting?.key !== key ? undefined : review.sorting.descending ? 'descending' : 'ascending'
}

const toggle = ({ id }: Row): unknown => review.selected.delete(id) || review.selected.add(id)

function toggleAll(): void {
  if (allPicked.value) review.selected.clear()
  else for (const { id } of review.shown) review.selected.add(id)
}

function edit(row: Row, begun?: string): void {
  review.current = row.name
  if (!review.run && row.order) editing.value = { id: row.id, begun }
}

function endEdit({ id }: Row, how: Closing): void {
  if (editing.value?.id === id) editing.value = undefined
  if (how !== 'leave') scroller.value!.focus({ preventScroll: true })
  if (how === 'enter') moveTo(at.value + 1)
}

async function accept(row: Row): Promise<void> {
  if (!review.run && row.order && !row.decision) await review.accept([row])
}

function onKey(event: KeyboardEvent): unknown {
  const [row, page] = [review.shown.at(at.value), Math.floor(height.value / HEIGHTS.withMessage) - 1]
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
    ' ': () => row && toggle(row),
    ...Object.fromEntries([...'0123456789'].map((digit) => [digit, () => row && (reveal(at.value), edit(row, digit))])),
    a: () => (moveTo(at.value + 1), row && accept(row)),
  }
  const key = event.key === 'A' ? 'a' : event.key
  if (event.target !== scroller.value && (key === ' ' || key === 'Enter')) return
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
    :aria-rowcount="lines.length + 1"
    :aria-activedescendant="inSight ? `worklist-${at}` : undefined"
    :aria-busy="Boolean(review.run)"
    @scroll="top = scroller!.scrollTop"
    @keydown="onKey"
  >
    <div role="row" class="line head" aria-rowindex="1" :style="{ height: `${HEIGHTS.header}px` }">
      <span
        v-for="{ key, label, help, rank } in COLUMNS"
        :key="key"
        role="columnheader"
        :class="rank"
        :title="help"
        :aria-sort="sortOf(key)"
      >
        <input
          v-if="key === 'name'"
          type="checkbox"
          aria-label="Select all that are shown"
          :checked="allPicked"
          :indeterminate="review.picked.length > 0 && !allPicked"
          @change="toggleAll"
        />
        <button type="button" @click="sortBy(key)">{{ label }}</button>
      </span>
    </div>
    <div role="rowgroup" class="rows" :style="{ height: `${bottom}px`, paddingTop: `${visible[0]?.top ?? 0}px` }">
      <template v-for="({ row, index, sites, height: tall }, i) in visible" :key="i">
        <WorkListTotal
          v-if="sites"
          class="line"
          :style="{ height: `${tall}px` }"
          :sites="sites"
          :currency="review.view?.settings.currency"
          :aria-rowindex="first + i + 2"
        />
        <WorkListRow
          v-else
          :id="`worklist-${index}`"
          class="line"
          :style="{ height: `${tall}px` }"
          :row="row"
          :currency="review.view?.settings.currency"
          :frozen="Boolean(review.run)"
          :picked="review.selected.has(row.id)"
          :unsaved="review.drafts.has(row.id)"
          :aria-rowindex="first + i + 2"
          :aria-selected="index === at"
          @click="review.openProduct(row.name)"
          @accept="accept(row)"
          @pick="toggle(row)"
          @edit="edit(row)"
        >
          <QuantityInput
            v-if="editing?.id === row.id"
            :key="row.id"
            :row="row"
            :begun="editing.begun"
            @close="endEdit(row, $event)"
          />
        </WorkListRow>
      </template>
    </div>
    <div v-if="!review.shown.length && !review.run" role="row">
      <p role="gridcell" class="muted">No product passes the search and the filters.</p>
    </div>
  </div>
</template>

<style scoped>
.worklist {
  container-type: inline-size;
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
  grid-template-columns: minmax(150px, 1fr) 60px 60px 50px 80px 64px 62px 74px 80px 80px 80px;
  column-gap: 8px;
  align-content: center;
  align-items: center;
  box-sizing: border-box;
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
.head button {
  padding: 0;
  font: inherit;
  color: inherit;
  cursor: pointer;
  background: none;
  border: 0;
}
.head [aria-sort='ascending'] button::after {
  content: '↑';
}
.head [aria-sort='descending'] button::after {
  content: '↓';
}
.head > :first-child {
  text-align: left;
}
.line :deep([type='checkbox']) {
  margin: 0 9px 0 0;
  vertical-align: -2px;
  accent-color: var(--el-color-primary);
}
@container (width < 1140px) {
  .line {
    grid-template-columns: minmax(150px, 1fr) 60px 60px 80px 64px 62px 74px 80px 80px 80px;
  }
  .line :deep(.extra) {
    display: none;
  }
}
@container (width < 940px) {
  .line {
    grid-template-columns: minmax(150px, 1fr) 60px 60px 64px 74px 80px 80px;
  }
  .line :deep(.minor) {
    display: none;
  }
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
