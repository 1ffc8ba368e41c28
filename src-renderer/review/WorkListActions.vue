<script setup lang="ts">
import { Check } from '@element-plus/icons-vue'
import { computed, ref } from 'vue'
import type { Row } from '../../src-main/contract/review-view'
import { countOf } from '../../src-main/domain/format'
import { hasQuestion, isDecided } from '../../src-main/domain/review'
import { moneyText, unitsText } from '../../src-main/presentation/review/words'
import EventDialog from '../events/EventDialog.vue'
import { locale } from '../locale'
import { useReview } from '../stores/review'
import { subtotalOf } from './columns'
import { offerUndo } from './undo-offer'

const review = useReview()
const adding = ref(false)
const rows = computed(() => (review.picked.length ? review.picked : review.shown))
const which = computed(() =>
  review.picked.length ? 'selected' : review.shown.length < review.rows.length ? 'these' : 'all',
)
const waiting = computed(() => rows.value.filter((row) => row.order?.quantity && !row.decision && !hasQuestion(row)))
/** A decision that nothing has put in doubt is replaced only where it was selected. */
const differing = computed(() =>
  rows.value.filter(
    (row) =>
      row.order &&
      row.decision &&
      !row.decision.placed &&
      !hasQuestion(row) &&
      (row.decision.outdated || (review.picked.length && row.order.quantity !== row.order.proposed)),
  ),
)
const doubted = computed(() => rows.value.filter((row) => row.order && row.decision?.outdated && isDecided(row)))

const subtotal = computed(() => {
  const { products, orders, money, units } = subtotalOf(rows.value)
  const sum = (label: string, count?: number, value?: number): string | false => {
    const parts = [
      (count ?? 0) >= 0.5 && unitsText(count!, locale),
      value && moneyText(value, locale, review.view?.settings.currency),
    ].filter(Boolean)
    return parts.length > 0 && `${label} ${parts.join(' for ')}`
  }
  return [
    `${countOf(products, 'product', locale)}${review.picked.length ? ' selected' : ''}`,
    `${countOf(orders, 'order', locale)}${sum(':', units?.quantity, money?.orders) || ''}`,
    sum('on hand', units?.onHand, money?.stock),
    sum('on order', units?.onOrder, money?.ordered),
    sum('to expire', units?.expiring, money?.writeOff),
  ]
    .filter(Boolean)
    .join(' · ')
})

async function accept(some: Row[], done: string, decided?: 'takeProposal' | 'confirm'): Promise<void> {
  const { asOf } = review.view!
  const [{ decision }] = await review.accept(some, decided)
  review.selected.clear()
  offerUndo(`${done} ${countOf(some.length, 'order', locale)}.`, () => review.undo(asOf, decision!.at))
}

async function retire(): Promise<void> {
  const names = review.picked.map(({ name }) => name)
  const amend = (retired: boolean): Promise<void> => review.amend(names.map((name) => ({ name, retired })))
  await amend(true)
  review.selected.clear()
  offerUndo(`Retired ${countOf(names.length, 'product', locale)}.`, () => amend(false))
}
</script>

<template>
  <div class="row actions">
    <span class="grow subtotal" data-testid="subtotal">{{ subtotal }}</span>
    <template v-if="review.view && !review.run">
      <el-button v-if="review.picked.length" size="small" text @click="adding = true">Add event…</el-button>
      <EventDialog
        v-if="adding"
        :view="review.view"
        :products="review.picked.map(({ name }) => name)"
        @close="adding = false"
      />
      <el-button v-if="review.picked.length" size="small" text @click="retire">Retire</el-button>
      <el-button v-if="doubted.length" size="small" @click="accept(doubted, 'Kept', 'confirm')">
        Keep my quantity ({{ doubted.length.toLocaleString(locale) }})
      </el-button>
      <el-button
        v-if="differing.length"
        size="small"
        @click="accept(differing, 'Took the proposal for', 'takeProposal')"
      >
        Take the proposal ({{ differing.length.toLocaleString(locale) }})
      </el-button>
    </template>
    <el-button
      size="small"
      :icon="Check"
      :disabled="Boolean(review.run) || !waiting.length"
      @click="accept(waiting, 'Accepted')"
    >
      Accept {{ which }}{{ waiting.length ? ` (${waiting.length.toLocaleString(locale)})` : '' }}
    </el-button>
  </div>
</template>

<style scoped>
.actions {
  min-height: 34px;
  margin: -6px 0 4px;
}
.subtotal {
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  color: var(--el-text-color-regular);
}
</style>
