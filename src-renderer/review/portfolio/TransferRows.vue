<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Transfer } from '../../../src-main/contract/review-portfolio'
import type { ReviewView } from '../../../src-main/contract/review-view'
import { countOf } from '../../../src-main/domain/format'
import { moveKey, transfersToAccept, withTransfersDecided } from '../../../src-main/domain/portfolio/decisions'
import { hasQuestion } from '../../../src-main/domain/review'
import { sum } from '../../../src-main/domain/statistics'
import {
  TRANSFER_LABELS,
  transferGrounds,
  transferSentence,
  wholeMoney,
} from '../../../src-main/presentation/review/portfolio/words'
import NumberField from '../../controls/NumberField.vue'
import { locale } from '../../locale'
import { useReview } from '../../stores/review'

/** More rows than this are reached through the worklist's search and filters. */
const MOST_ROWS = 200

const props = defineProps<{ view: ReviewView }>()
const review = useReview()
/** The key of the transfer whose quantity is being typed. */
const editing = ref<string>()
const currency = computed(() => props.view.settings.currency)

const shown = computed(() => {
  const ids = new Set(review.shown.map(({ id }) => id))
  return props.view.transfers.filter(({ giver, taker }) => ids.has(giver) || ids.has(taker))
})
const waiting = computed(() =>
  transfersToAccept(shown.value, new Set(props.view.products.filter(hasQuestion).map(({ id }) => id))),
)
const summary = computed(() => {
  const saving = sum(shown.value.map((transfer) => transfer.saving ?? 0))
  const count = countOf(shown.value.filter(({ quantity }) => quantity > 0).length, 'transfer', locale)
  return `${count}${saving > 0 ? `, saving ${wholeMoney(saving, locale, currency.value)}` : ''}`
})

/** The review is run again, so that both sites' orders and alerts follow. */
async function decide(decided: [Transfer, number | undefined][]): Promise<void> {
  const { settings, asOf } = props.view
  editing.value = undefined
  await review.start(asOf, withTransfersDecided(settings, asOf, decided))
}
</script>

<template>
  <section v-if="shown.length" class="panel transfers" aria-label="Transfers">
    <div v-if="shown.length > 1" class="row head">
      <span class="grow">{{ summary }}. The orders below count on them.</span>
      <el-button
        v-if="waiting.length"
        size="small"
        :disabled="Boolean(review.run)"
        @click="decide(waiting.map((each) => [each, each.quantity]))"
        >Accept {{ countOf(waiting.length, 'transfer', locale) }}</el-button
      >
    </div>
    <ul>
      <li v-for="transfer in shown.slice(0, MOST_ROWS)" :key="moveKey(transfer)" class="row">
        <span class="grow">
          <b>{{ transfer.item }}.</b> {{ transferSentence(transfer, locale, currency) }}.
          <span class="muted">{{ transferGrounds(transfer, locale, currency) }}</span>
        </span>
        <NumberField
          v-if="editing === moveKey(transfer)"
          :label="`Quantity of ${transfer.item} to move`"
          hide-label
          :min="0"
          :max="transfer.held"
          :model-value="transfer.quantity"
          @update:model-value="decide([[transfer, $event ?? 0]])"
        />
        <span v-if="transfer.status !== 'proposed'" role="status">{{ TRANSFER_LABELS[transfer.status] }}</span>
        <fieldset
          v-if="transfer.status !== 'shipped'"
          :disabled="Boolean(review.run)"
          :aria-label="`Transfer of ${transfer.item}`"
        >
          <el-button v-if="transfer.status === 'proposed'" size="small" @click="decide([[transfer, transfer.quantity]])"
            >Accept</el-button
          >
          <el-button size="small" text @click="editing = editing === moveKey(transfer) ? undefined : moveKey(transfer)"
            >Change</el-button
          >
          <el-button v-if="transfer.status === 'proposed'" size="small" text @click="decide([[transfer, 0]])"
            >Decline</el-button
          >
          <el-button v-else size="small" text @click="decide([[transfer, undefined]])">Undo</el-button>
        </fieldset>
      </li>
      <li v-if="shown.length > MOST_ROWS" class="muted">
        Search or filter to see the other {{ shown.length - MOST_ROWS }}.
      </li>
    </ul>
  </section>
</template>

<style scoped>
.transfers {
  flex: none;
  padding: 4px 12px;
  font-size: 13px;
}
.head {
  min-height: 28px;
  color: var(--el-text-color-regular);
}
ul {
  max-height: 17vh;
  padding: 0;
  margin: 0;
  overflow: auto;
  overflow-wrap: anywhere;
  list-style: none;
}
li {
  min-height: 28px;
}
b {
  font-weight: 600;
}
fieldset {
  flex: none;
  padding: 0;
  margin: 0;
  border: 0;
}
fieldset .el-button + .el-button {
  margin-left: 2px;
}
.number-field {
  width: 130px;
}
</style>
