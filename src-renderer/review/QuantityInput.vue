<script setup lang="ts">
import { onBeforeUnmount, onMounted, ref, useTemplateRef } from 'vue'
import { inputError } from '../../src-main/contract/problem'
import type { Row } from '../../src-main/contract/review-view'
import { formatExact } from '../../src-main/domain/format'
import { localNumbers } from '../controls/locale-number'
import { showNotice, showProblem } from '../frame/notices'
import { locale } from '../locale'
import { useReview } from '../stores/review'

export type Closing = 'enter' | 'leave' | 'escape'

/** `begun` is the key that was typed to open it. */
const props = defineProps<{ row: Row; begun?: string }>()
const emit = defineEmits<{ close: [how: Closing] }>()
const review = useReview()
const input = useTemplateRef('input')
// Scrolling gives a line another product, and what was typed belongs to this one.
const { row } = props
const text = ref(props.begun ?? localNumbers.format(row.order!.quantity))
let closed = false

async function save(confirmed: boolean): Promise<void> {
  const quantity = localNumbers.parse(text.value)
  if (quantity === null || quantity < 0)
    throw inputError(`"${text.value}" is no quantity for ${row.name}. Type 0 or more.`)
  if (quantity === row.order!.quantity && (!confirmed || (row.decision && !row.decision.outdated))) return
  const { order } = await review.decide(row, quantity, row.decision ?? { note: '' })
  if (order!.quantity !== quantity)
    showNotice(`${row.name}: rounded up to ${formatExact(order!.quantity, locale)}, for its minimum or multiple.`)
}

/** Enter saves and moves on, leaving the field saves a change, and Escape saves nothing. */
function close(how: Closing): void {
  if (closed) return
  closed = true
  if (how !== 'escape') save(how === 'enter').catch(showProblem)
  emit('close', how)
}

onMounted(() => {
  input.value!.focus({ preventScroll: true })
  if (props.begun === undefined) input.value!.select()
})
onBeforeUnmount(() => close('leave'))
</script>

<template>
  <input
    ref="input"
    v-model="text"
    inputmode="decimal"
    :aria-label="`Quantity of ${row.name}`"
    @click.stop
    @keydown.stop
    @keydown.enter="close('enter')"
    @keydown.esc="close('escape')"
    @blur="close('leave')"
  />
</template>

<style scoped>
input {
  box-sizing: border-box;
  width: 100%;
  padding: 2px 5px;
  font: inherit;
  color: inherit;
  text-align: right;
  background: var(--el-bg-color);
  border: 1px solid var(--el-color-primary);
  border-radius: 4px;
  outline: none !important;
}
</style>
