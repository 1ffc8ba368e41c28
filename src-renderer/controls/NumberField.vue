<script setup lang="ts">
import { computed, onUnmounted, ref, useId, watch } from 'vue'
import { localNumbers, scaled } from './locale-number'
import { mistypedFields } from './mistyped'

const props = defineProps<{
  label: string
  /** Keeps the label for screen readers only, as in a table's cell. */
  hideLabel?: boolean
  unit?: string
  help?: string
  /** A fault found elsewhere, shown beside the field. */
  error?: string
  placeholder?: string
  /** The value is a fraction, and is shown and typed as a percentage. */
  percent?: boolean
  /** A percentage that is near 100, such as a fill rate, so that 0.98 is a slip for 98. */
  nearlyAll?: boolean
  /** An empty field means null. */
  optional?: boolean
  whole?: boolean
  min?: number
  max?: number
  disabled?: boolean
  /** For a grid's cell that the arrow keys reach instead of Tab. */
  untabbable?: boolean
  /** For a field that takes more than a plain number. Null is text that it cannot read. */
  read?: (text: string) => number | null
}>()
const value = defineModel<number | null>()

const id = useId()
const text = ref('')
const refusal = ref('')
const message = computed(() => refusal.value || props.error)
const written = (number: number): string => localNumbers.format(props.percent ? scaled(number, 100) : number)
const shown = computed(() => (typeof value.value === 'number' ? written(value.value) : ''))

function reset(): void {
  text.value = shown.value
  refusal.value = ''
}
watch(shown, reset, { immediate: true })
watch(refusal, () => (refusal.value ? mistypedFields.add(id) : mistypedFields.delete(id)), { flush: 'sync' })
onUnmounted(() => mistypedFields.delete(id))

function faultOf(number: number | null): string {
  const { whole, min, max, percent, nearlyAll } = props
  const limit = (bound: number): string => `${written(bound)}${percent ? '%' : ''}`
  if (number === null) return `Type a number such as ${localNumbers.format(whole ? 12 : percent ? 12.5 : 1234.5)}.`
  if (whole && !Number.isInteger(number)) return 'Must be a whole number.'
  if (nearlyAll && number > 0 && number <= 0.01)
    return `That is ${limit(number)}. For ${limit(scaled(number, 100))}, type ${written(scaled(number, 100))}.`
  if (min !== undefined && number < min) return `Must be at least ${limit(min)}.`
  if (max !== undefined && number > max) return `Must be at most ${limit(max)}.`
  return ''
}

function commit(): void {
  if (text.value === shown.value) return reset()
  const typed = (props.read ?? localNumbers.parse)(props.percent ? text.value.replace('%', '') : text.value)
  const number = typed !== null && props.percent ? scaled(typed, 0.01) : typed
  refusal.value = props.optional && !text.value.trim() ? '' : faultOf(number)
  if (refusal.value) return
  text.value = number === null ? '' : written(number)
  if (number !== value.value) value.value = number
}

/** Escape first takes back what was typed; only then does it reach a dialog around the field. */
function escape(event: Event): void {
  if (text.value !== shown.value) event.stopPropagation()
  reset()
}
</script>

<template>
  <div class="field number-field" :class="{ faulty: message }" :data-uncommitted="text !== shown || undefined">
    <label :for="id" :class="hideLabel ? 'visually-hidden' : 'field-label'">{{ label }}</label>
    <el-input
      :id="id"
      v-model="text"
      :inputmode="read ? 'text' : 'decimal'"
      :placeholder="placeholder"
      :disabled="disabled"
      :tabindex="untabbable ? -1 : 0"
      :aria-invalid="Boolean(message)"
      :aria-describedby="`${id}-unit ${id}-note`"
      @blur="commit"
      @keydown.enter="commit"
      @keydown.esc="escape"
    >
      <template v-if="percent ? text || !placeholder?.includes('%') : unit && (text || !placeholder)" #suffix>
        <span :id="`${id}-unit`" class="unit">{{ unit ?? '%' }}</span>
      </template>
    </el-input>
    <p v-if="message" :id="`${id}-note`" class="field-error" role="alert">{{ message }}</p>
    <p v-else-if="help" :id="`${id}-note`" class="field-help">{{ help }}</p>
  </div>
</template>

<style scoped>
.number-field :deep(input) {
  min-width: 3em;
  font-variant-numeric: tabular-nums;
  text-align: right;
}
.unit {
  max-width: 13em;
  overflow: hidden;
  font-size: 12px;
  color: var(--el-text-color-secondary);
  text-overflow: ellipsis;
}
</style>
