<script setup lang="ts">
// The cell for a date of a lot or an open order. Without a date of its own, it shows its slot.
import { computed } from 'vue'
import { todayOf } from '../../src-main/domain/exact-dates'
import TextField from '../controls/TextField.vue'
import { setDate } from './changes'
import { useScenarioForm } from './form'

const props = defineProps<{ list: 'stock' | 'orders'; at: number; field: 'due' | 'sellBy'; label: string }>()

const { scenario, edit, errorAt } = useScenarioForm()

const date = computed(() => {
  const entry: { due?: string; sellBy?: string } = scenario.value.opening[props.list][props.at]
  return entry[props.field]
})

const help = computed(() => {
  if (props.field === 'due') return undefined
  if (!scenario.value.demand.start) return 'Not used until the first period has a date.'
  return date.value! < todayOf(scenario.value) ? 'Already past, so none of it is sold.' : undefined
})
</script>

<template>
  <td v-if="date">
    <TextField
      :model-value="date"
      type="date"
      :label="label"
      hide-label
      :error="errorAt(`opening.${list}[${at}].${field}`)"
      :help="help"
      @update:model-value="edit((next) => setDate(next, next.opening[list][at], field, $event))"
    />
  </td>
  <td v-else class="date"><slot /></td>
</template>

<style scoped>
.date {
  line-height: 32px;
}
</style>
