<script setup lang="ts">
import { computed } from 'vue'
import type { ReviewView } from '../../src-main/contract/review-view'
import { doubtsIn, openDoubts } from '../../src-main/domain/answers'
import { countOf } from '../../src-main/domain/format'
import { hasQuestion } from '../../src-main/domain/review'
import GivenAnswers from '../import/GivenAnswers.vue'
import { locale } from '../locale'
import { useReview } from '../stores/review'
import QuestionList from './QuestionList.vue'
import { KIND_LABELS } from './setup'

/** All the review's questions in one place, with the answers that were given. */
const props = defineProps<{ view: ReviewView }>()
const open = defineModel<boolean>({ default: false })
const review = useReview()

const questions = computed(() =>
  openDoubts(props.view.products.map(({ name, alerts }) => ({ name, doubts: doubtsIn(alerts) }))),
)
const touched = computed(() => props.view.products.filter(hasQuestion).length)
const answered = computed(() =>
  props.view.mappings.filter(({ options }) =>
    Object.keys(options).some((key) => key !== 'confirmed' && key !== 'sheet'),
  ),
)
</script>

<template>
  <el-alert v-if="questions.length" type="warning" :closable="false" show-icon>
    <template #title>
      {{ countOf(questions.length, 'question', locale) }} about the files may change the orders of
      {{ countOf(touched, 'product', locale) }}.
      <el-button size="small" @click="open = true">Answer…</el-button>
    </template>
  </el-alert>
  <el-dialog v-if="open" v-model="open" title="Questions about the files" width="820" align-center append-to-body>
    <div class="stack list" :inert="Boolean(review.run)" :aria-busy="Boolean(review.run)">
      <QuestionList :questions="questions" with-file @answer="review.answer" />
      <p v-if="!questions.length" role="status">No question is open. The answers hold for later files too.</p>
      <section v-for="{ kind, options } in answered" :key="kind" class="stack" :aria-label="KIND_LABELS[kind]">
        <h3>{{ KIND_LABELS[kind] }}</h3>
        <GivenAnswers :model-value="options" with-roles @update:model-value="review.reread(kind, $event)" />
      </section>
    </div>
    <template #footer>
      <el-button :loading="Boolean(review.run)" @click="open = false">Close</el-button>
    </template>
  </el-dialog>
</template>

<style scoped>
.list {
  max-height: 65vh;
  overflow: auto;
}
.list[inert] {
  opacity: 0.6;
}
h3,
p {
  margin: 0;
}
</style>
