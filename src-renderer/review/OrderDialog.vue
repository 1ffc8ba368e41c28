<script setup lang="ts">
import { ref } from 'vue'
import { LIMITS } from '../../src-main/contract/limits'
import { inputError } from '../../src-main/contract/problem'
import { asOfSchema } from '../../src-main/contract/review'
import type { Row } from '../../src-main/contract/review-view'
import type { OrderLine } from '../../src-main/presentation/review/position'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'
import { useReview } from '../stores/review'
import CorrectionDialog from './CorrectionDialog.vue'

const props = defineProps<{ row: Row; line: OrderLine; asOf: string }>()
const review = useReview()
const { order, correction } = props.line
const [due, quantity] = [ref(order.due), ref<number | null>(order.quantity)]

function apply(): Promise<void> {
  if (!asOfSchema.safeParse(due.value).success) throw inputError('Give the day on which the order is due.')
  const was = correction?.was ?? { due: order.due, quantity: order.quantity }
  const now = { due: due.value, quantity: quantity.value ?? 0 }
  return review.correct(props.row, correction ? [correction] : [], [
    { kind: 'order', on: props.asOf, reference: order.reference, was, now },
  ])
}
</script>

<template>
  <CorrectionDialog
    :title="`Correct ${order.reference ? `order ${order.reference}` : 'the order'}`"
    :width="480"
    :apply="apply"
  >
    <div class="fields">
      <TextField v-model="due" label="Due" type="date" />
      <NumberField v-model="quantity" label="Still to come" help="0 cancels it" :min="0" :max="LIMITS.magnitude" />
    </div>
  </CorrectionDialog>
</template>
