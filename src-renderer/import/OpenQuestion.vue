<script setup lang="ts">
import type { Question } from '../../src-main/contract/import'
import TextField from '../controls/TextField.vue'

defineProps<{ question: Question }>()
const emit = defineEmits<{ answer: [value: string | number] }>()
</script>

<template>
  <section class="question" aria-label="Question">
    <strong role="alert">{{ question.text }}</strong>
    <div class="row">
      <el-button
        v-for="{ value, label } in question.choices?.slice(0, 40)"
        :key="value"
        @click="emit('answer', value)"
        >{{ label }}</el-button
      >
      <TextField
        v-if="!question.choices"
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
  background: var(--el-color-primary-light-9);
  border: 1px solid var(--el-color-primary-light-5);
  border-radius: 8px;
}
.row {
  flex-wrap: wrap;
  margin-top: 8px;
}
</style>
