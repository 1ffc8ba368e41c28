<script setup lang="ts">
import { computed, onMounted, ref, shallowRef } from 'vue'
import { LIMITS } from '../../../src-main/contract/limits'
import type { ReviewView } from '../../../src-main/contract/review-view'
import { budgetFitter } from '../../../src-main/domain/portfolio/budget'
import { withToday } from '../../../src-main/domain/portfolio/decisions'
import { cutsTable } from '../../../src-main/presentation/review/portfolio/tables'
import { budgetSentences, wholeMoney } from '../../../src-main/presentation/review/portfolio/words'
import { call } from '../../bridge'
import TableCard from '../../charts/TableCard.vue'
import NumberField from '../../controls/NumberField.vue'
import { locale } from '../../locale'
import { useReview } from '../../stores/review'

const props = defineProps<{ view: ReviewView }>()
const review = useReview()
const amount = ref(props.view.budget?.budget ?? null)
/** It fits any amount in the window itself, so the preview follows the slider. */
const fitter = shallowRef<ReturnType<typeof budgetFitter>>()
const needed = computed(() => Math.ceil(fitter.value?.(Infinity).needed ?? 0))
const fit = computed(() => (amount.value === null ? undefined : fitter.value?.(amount.value)))
const cuts = computed(() => fit.value && cutsTable(fit.value, props.view))
const currency = computed(() => props.view.settings.currency)

onMounted(async () => {
  const { asOf, settings } = props.view
  fitter.value = budgetFitter(await call('review.orderCurves', { asOf }), settings.portfolio?.minimums ?? [])
})

async function apply(budget?: number): Promise<void> {
  const { asOf, settings } = props.view
  await review.start(asOf, withToday(settings, asOf, { budget }))
}
</script>

<template>
  <section class="panel stack budget" aria-label="Budget">
    <div class="row controls">
      <NumberField
        v-model="amount"
        label="Budget for today's orders"
        :unit="currency"
        :min="0"
        :max="LIMITS.magnitude"
        placeholder="None"
        optional
      />
      <input
        class="grow"
        type="range"
        aria-label="Move the budget"
        :max="needed"
        :disabled="!needed"
        :value="amount ?? needed"
        @input="amount = ($event.target as HTMLInputElement).valueAsNumber"
      />
      <el-button v-if="view.budget" @click="apply()">Remove the budget</el-button>
      <el-button type="primary" :disabled="amount === null" @click="apply(amount!)">Fit to budget</el-button>
    </div>
    <p role="status">
      <template v-if="!fitter">Pricing the orders…</template>
      <template v-else-if="fit">
        <b v-if="amount !== view.budget?.budget">Preview.</b> {{ budgetSentences(fit, locale, currency).join(' ') }}
      </template>
      <template v-else>
        The orders need {{ wholeMoney(needed, locale, currency) }}. Type an amount to see what would be cut. Decided
        orders stay, and products that are marked critical in Settings are cut last.
      </template>
    </p>
  </section>
  <TableCard
    v-if="cuts?.rows.length"
    :table="cuts"
    :page-size="10"
    sortable
    :opens="() => true"
    @open="review.openProduct(fit!.cuts[$event].name)"
  />
</template>

<style scoped>
.budget {
  gap: 8px;
}
.controls {
  gap: 12px;
  align-items: flex-end;
}
.number-field {
  width: 200px;
}
[type='range'] {
  height: 28px;
  accent-color: var(--el-color-primary);
}
p {
  min-height: 40px;
  margin: 0;
  font-size: 13px;
  overflow-wrap: anywhere;
}
</style>
