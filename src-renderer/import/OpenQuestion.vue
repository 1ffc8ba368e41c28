<script setup lang="ts">
import { ref, watch } from 'vue'
import type { Question } from '../../src-main/contract/import'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'

const props = defineProps<{ question: Question }>()
const emit = defineEmits<{ answer: [value: string | number] }>()

const factor = ref<number | null>(null)
watch(
  () => props.question.key,
  () => (factor.value = null),
)
</script>

<template>
  <section class="question" aria-label="Question">
    <strong role="alert">{{ question.text }}</strong>
    <slot />
    <div class="row">
      <el-button
        v-for="{ value, label } in question.choices?.slice(0, 40)"
        :key="value"
        @click="emit('answer', value)"
        >{{ label }}</el-button
      >
      <template v-if="!question.choices && question.key !== undefined">
        <NumberField
          v-model="factor"
          :label="question.option === 'rates' ? 'Exchange rate' : 'Units in one'"
          hide-label
          optional
          :placeholder="question.option === 'rates' ? 'The rate' : 'Such as 100'"
          :min="0.000001"
          :max="1e9"
        />
        <el-button @click="factor && emit('answer', factor)">Convert</el-button>
      </template>
      <TextField
        v-else-if="!question.choices"
        label="Start date"
        type="date"
        model-value=""
        @update:model-value="$event && emit('answer', $event)"
      />
    </div>
  </section>
</template>

<style scoped>
.question {
  padding: 10px 14px;
  overflow-wrap: anywhere;
  background: var(--el-color-primary-light-9);
  border: 1px solid var(--el-color-primary-light-5);
  border-radius: 8px;
}
.row {
  flex-wrap: wrap;
  margin-top: 8px;
}
.el-button + .el-button {
  margin-left: 0;
}
</style>
