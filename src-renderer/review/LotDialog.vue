<script setup lang="ts">
import { ref } from 'vue'
import { inputError } from '../../src-main/contract/problem'
import { asOfSchema } from '../../src-main/contract/review'
import { LOT_STATES } from '../../src-main/contract/review-cycle'
import type { Row } from '../../src-main/contract/review-view'
import { statusOfLot } from '../../src-main/domain/lots'
import { LOT_STATE_LABELS } from '../../src-main/presentation/review/corrections'
import type { LotLine } from '../../src-main/presentation/review/position'
import TextField from '../controls/TextField.vue'
import { useReview } from '../stores/review'
import CorrectionDialog from './CorrectionDialog.vue'

const props = defineProps<{ row: Row; line: LotLine; asOf: string }>()
const review = useReview()
const { lot, correction } = props.line
const shown = statusOfLot(lot)
const [state, releasedOn] = [ref(shown.state), ref(shown.releasedOn ?? '')]

function apply(): Promise<void> {
  const now = { state: state.value, releasedOn: (state.value === 'held' && releasedOn.value) || undefined }
  if (now.releasedOn && !(asOfSchema.safeParse(now.releasedOn).success && now.releasedOn >= props.asOf))
    throw inputError(
      'Give a release date that is not before the review, or none. A lot that has been released is free for sale.',
    )
  const was = correction?.was ?? shown
  const differs = was.state !== now.state || was.releasedOn !== now.releasedOn
  return review.correct(
    props.row,
    correction ? [correction] : [],
    differs ? [{ kind: 'lot', on: props.asOf, lot: lot.lot, expires: lot.expires, was, now }] : [],
  )
}
</script>

<template>
  <CorrectionDialog :title="`Correct ${lot.lot ? `lot ${lot.lot}` : 'the stock'}`" :width="480" :apply="apply">
    <el-radio-group v-model="state" aria-label="Status">
      <el-radio v-for="each in LOT_STATES" :key="each" :value="each">{{ LOT_STATE_LABELS[each] }}</el-radio>
    </el-radio-group>
    <TextField
      v-if="state === 'held'"
      v-model="releasedOn"
      label="Released on"
      type="date"
      help="It counts from this day. Without one, it does not count."
    />
  </CorrectionDialog>
</template>
