<script setup lang="ts">
// A product's earlier orders and its corrections, each with what can be said about it.
import type { Correction, FollowedOrder, OrderAnswer } from '../../src-main/contract/review-cycle'
import type { ReviewView, Row } from '../../src-main/contract/review-view'
import { formatDate, formatExact } from '../../src-main/domain/format'
import {
  ANSWER_LABELS,
  correctionSentence,
  FOLLOW_UP_LABELS,
  followUpEvidence,
} from '../../src-main/presentation/review/corrections'
import { locale } from '../locale'
import { useReview } from '../stores/review'

const props = defineProps<{ row: Row; view: ReviewView }>()
const review = useReview()
const day = (date: string): string => formatDate(date, 'day', locale)

function answersTo({ status, answer, doubt }: FollowedOrder): OrderAnswer[] {
  if (answer || doubt === 'olderOrderFile') return []
  return status === 'unknown' ? ['placed', 'received', 'missing'] : status === 'missing' ? ['placed', 'received'] : []
}

const say = ({ decidedOn }: FollowedOrder, now: OrderAnswer): Promise<void> =>
  review.correct(props.row, [], [{ kind: 'decided', on: props.view.asOf, decidedOn, now }])

/** The correction is made anew, over what the newer file says. */
function keep(old: Correction): Promise<void> | undefined {
  if (old.kind === 'decided') return undefined
  return review.correct(
    props.row,
    [old],
    [{ ...old, on: props.view.asOf, was: old.found, found: undefined } as Correction],
  )
}
</script>

<template>
  <section v-if="row.followed.length" aria-label="Orders decided earlier">
    <h2>Orders decided earlier</h2>
    <p v-for="order in row.followed" :key="order.decidedOn">
      {{ formatExact(order.quantity, locale) }} on {{ day(order.decidedOn) }}:
      <strong>{{ FOLLOW_UP_LABELS[order.answer ?? order.status] }}.</strong> {{ followUpEvidence(order, locale) }}
      <span v-if="answersTo(order).length" class="row answers">
        <el-button
          v-for="answer in answersTo(order)"
          :key="answer"
          size="small"
          :disabled="Boolean(review.run)"
          @click="say(order, answer)"
        >
          {{ ANSWER_LABELS[answer] }}
        </el-button>
      </span>
    </p>
  </section>
  <section v-if="row.corrections.length" aria-label="Your corrections">
    <h2>Your corrections</h2>
    <p v-for="(correction, at) in row.corrections" :key="at" class="row">
      <span class="grow">{{ correctionSentence(correction, view.period, locale) }}</span>
      <el-button
        v-if="correction.kind !== 'decided' && correction.found !== undefined"
        link
        type="primary"
        :disabled="Boolean(review.run)"
        @click="keep(correction)"
        >Keep</el-button
      >
      <el-button link type="primary" :disabled="Boolean(review.run)" @click="review.correct(row, [correction], [])"
        >Undo</el-button
      >
    </p>
  </section>
</template>

<style scoped>
section {
  padding-top: 10px;
  border-top: 1px solid var(--el-border-color-lighter);
}
p {
  margin: 4px 0 0;
}
.answers {
  margin-top: 4px;
}
</style>
