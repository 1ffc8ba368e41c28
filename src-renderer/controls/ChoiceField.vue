<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue'

defineProps<{ label: string; choices: Record<Value, string>; help?: string; disabled?: boolean }>()
const value = defineModel<Value>({ required: true })
const id = useId()
</script>

<template>
  <div class="field">
    <label :for="id" class="field-label">{{ label }}</label>
    <el-select :id="id" v-model="value" :disabled="disabled" :empty-values="[undefined]">
      <el-option v-for="(text, choice) in choices" :key="choice" :value="choice" :label="text" />
    </el-select>
    <p v-if="help" class="field-help">{{ help }}</p>
  </div>
</template>
