<script setup lang="ts">
import { ref, useId, watch } from 'vue'

defineProps<{
  label: string
  hideLabel?: boolean
  help?: string
  error?: string
  placeholder?: string
  type?: 'date'
}>()
const value = defineModel<string>({ required: true })
const id = useId()
const text = ref('')
watch(value, () => (text.value = value.value), { immediate: true })

function commit(): void {
  if (text.value !== value.value) value.value = text.value.trim()
}
</script>

<template>
  <div class="field" :class="{ faulty: error }" :data-uncommitted="text !== value || undefined">
    <label :for="id" :class="hideLabel ? 'visually-hidden' : 'field-label'">{{ label }}</label>
    <el-input
      :id="id"
      v-model="text"
      :type="type ?? 'text'"
      :placeholder="placeholder"
      maxlength="500"
      :aria-invalid="Boolean(error)"
      :aria-describedby="`${id}-note`"
      @blur="commit"
      @keydown.enter="commit"
    />
    <p v-if="error" :id="`${id}-note`" class="field-error" role="alert">{{ error }}</p>
    <p v-else-if="help" :id="`${id}-note`" class="field-help">{{ help }}</p>
  </div>
</template>
