<script setup lang="ts">
import { ref } from 'vue'
import type { OpenDoubt } from '../../src-main/contract/import'
import { countOf, withoutFolder } from '../../src-main/domain/format'
import OpenQuestion from '../import/OpenQuestion.vue'
import { locale } from '../locale'

/** Questions about the files. An answer holds for every product that its question touches. */
defineProps<{ questions: OpenDoubt[]; withFile?: boolean }>()
const emit = defineEmits<{ answer: [question: OpenDoubt, value: string | number] }>()

const STEP = 5
const shown = ref(STEP)

function scopeOf({ products, example }: OpenDoubt): string {
  return products === 1
    ? `It touches ${example}.`
    : `It touches ${countOf(products, 'product', locale)}, such as ${example}; one answer holds for all.`
}
</script>

<template>
  <OpenQuestion
    v-for="question in questions.slice(0, shown)"
    :key="question.kind + question.text"
    :question="question"
    @answer="emit('answer', question, $event)"
  >
    <p class="muted">
      <template v-if="withFile">In {{ withoutFolder(question.file) }}. </template>{{ question.assumed }}
      {{ scopeOf(question) }}
    </p>
  </OpenQuestion>
  <div v-if="questions.length > shown">
    <el-button link type="primary" @click="shown += 4 * STEP"
      >Show more of the {{ countOf(questions.length, 'question', locale) }}</el-button
    >
  </div>
</template>

<style scoped>
p {
  margin: 2px 0 0;
}
</style>
