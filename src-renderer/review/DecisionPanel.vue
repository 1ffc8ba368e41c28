<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { attempt } from '../../src-main/contract/problem'
import type { SupplyPlan } from '../../src-main/contract/review-plan'
import type { ProductPage, Row } from '../../src-main/contract/review-view'
import { formatDate, formatExact } from '../../src-main/domain/format'
import { decisionLabel, effectsOf, orderRules } from '../../src-main/presentation/review/words'
import { packsText } from '../../src-main/presentation/review/terms'
import { call } from '../bridge'
import { localNumbers } from '../controls/locale-number'
import { locale } from '../locale'
import { useReview } from '../stores/review'

const props = defineProps<{ row: Row; page: ProductPage; asOf: string }>()
const tried = defineModel<SupplyPlan | undefined>('tried')
const review = useReview()

const [text, note, supplierNote, refusal] = [ref(''), ref(''), ref(''), ref('')]
const row = computed(() => props.row)
const typed = computed(() => localNumbers.parse(text.value))
const outlook = computed(() => tried.value ?? props.page.outlook)
const differs = computed(() => outlook.value.quantity !== props.page.plan.outlook.quantity)
const effects = computed(() => effectsOf(props.page, outlook.value, locale))
const untouched = computed(() => {
  const { decision, order } = row.value
  return (
    typed.value === order!.quantity &&
    note.value === (decision?.note ?? '') &&
    supplierNote.value === (decision?.supplierNote ?? '')
  )
})
const settled = computed(() => {
  const { decision } = row.value
  return decision && !decision.outdated && untouched.value
})
const help = computed(() => {
  const rules = orderRules(props.page.plan, locale)
  const rounded = tried.value && tried.value.quantity !== typed.value
  const { packs, quantity } = row.value.order!
  const count = packs && (tried.value?.quantity ?? quantity) / packs.size
  return [
    rounded ? `${rules || 'In whole units'}: rounded up to ${formatExact(tried.value!.quantity, locale)}.` : rules,
    count && packsText({ ...packs, count }, locale),
  ]
    .filter(Boolean)
    .join(' · ')
})

/** What was typed and not saved is kept, over a visit to another product and over a run of the review. */
function fill(): void {
  const { id, order, decision } = row.value
  const draft = review.drafts.get(id)
  text.value = draft?.text ?? localNumbers.format(order!.quantity)
  note.value = (draft ?? decision)?.note ?? ''
  supplierNote.value = (draft ?? decision)?.supplierNote ?? ''
}

function discard(): void {
  review.drafts.delete(row.value.id)
  fill()
}

watch(row, fill, { immediate: true })
watch([text, note, supplierNote], () => {
  if (untouched.value) review.drafts.delete(row.value.id)
  else
    review.drafts.set(row.value.id, {
      text: typed.value === row.value.order!.quantity ? undefined : text.value,
      note: note.value,
      supplierNote: supplierNote.value,
    })
})

watch(
  [typed, () => props.page],
  async ([quantity], _, onCleanup) => {
    let outdated = false
    onCleanup(() => (outdated = true))
    refusal.value = quantity === null || quantity < 0 ? 'Type a quantity of 0 or more.' : ''
    if (refusal.value || quantity === row.value.order!.quantity) return void (tried.value = undefined)
    const outcome = await attempt(() =>
      call('review.try', { asOf: props.asOf, name: row.value.name, quantity: quantity! }),
    )
    if (outdated) return
    tried.value = outcome.ok ? outcome.value : undefined
    refusal.value = outcome.ok ? '' : outcome.problem.message
  },
  { immediate: true },
)

async function save(): Promise<void> {
  if (!refusal.value && !review.run)
    await review.decide(row.value, typed.value!, { note: note.value.trim(), supplierNote: supplierNote.value.trim() })
}
</script>

<template>
  <form class="panel decision" aria-label="Decision" @submit.prevent="save">
    <div class="row">
      <h2>Order now</h2>
      <span class="grow muted">arrives {{ formatDate(page.plan.arrives, 'day', locale) }}</span>
      <template v-if="review.drafts.has(row.id)">
        <strong role="status" class="muted">Not saved</strong>
        <el-button link type="primary" @click="discard">Discard</el-button>
      </template>
      <template v-else-if="row.decision">
        <strong role="status" :class="row.decision.outdated ? 'worse' : 'better'">{{ decisionLabel(row) }}</strong>
        <el-button link type="primary" @click="review.withdraw([row])">Undo</el-button>
      </template>
    </div>
    <p v-if="row.decision?.outdated" class="worse">{{ row.decision.outdated }}</p>
    <p v-if="row.decision?.placed">
      Your order of {{ formatExact(row.decision.quantity, locale) }} is among the open orders now, and is not ordered
      again.
    </p>
    <div class="row" :class="{ faulty: refusal }">
      <el-input
        v-model="text"
        class="quantity"
        inputmode="decimal"
        aria-label="Quantity"
        :aria-invalid="Boolean(refusal)"
        aria-describedby="quantity-help"
      />
      <el-input v-model="note" class="grow" maxlength="2000" placeholder="Your own note" aria-label="Note" />
      <el-button type="primary" native-type="submit" :disabled="Boolean(refusal || settled || review.run)">
        {{ differs ? 'Save order' : 'Accept' }}
      </el-button>
    </div>
    <el-input
      v-model="supplierNote"
      size="small"
      maxlength="2000"
      placeholder="Note to the supplier, for the order list"
      aria-label="Note to the supplier"
    />
    <p v-if="refusal" id="quantity-help" class="field-error" role="alert">{{ refusal }}</p>
    <p v-else id="quantity-help" class="field-help">{{ help || 'Type another quantity to see what it does.' }}</p>
    <table aria-label="What the order does" aria-live="polite">
      <thead v-if="differs">
        <tr>
          <td />
          <th scope="col">Proposed</th>
          <th scope="col">Yours</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ label, proposed, typed: yours, verdict, isPart } in differs ? effects : effects.slice(1)"
          :key="label"
          :class="{ part: isPart }"
        >
          <th scope="row" class="muted">{{ label }}</th>
          <td>{{ proposed }}</td>
          <td v-if="differs" :class="verdict">{{ yours }}</td>
        </tr>
      </tbody>
    </table>
  </form>
</template>

<style scoped>
.decision {
  display: flex;
  flex-direction: column;
  gap: 6px;
  font-size: 13px;
}
p {
  margin: 0;
}
.quantity {
  width: 104px;
}
.quantity :deep(input) {
  font-size: 16px;
  font-weight: 600;
  text-align: right;
}
table {
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}
th,
td {
  padding: 1px 0 1px 10px;
  text-align: right;
}
td {
  white-space: nowrap;
}
tbody th {
  padding-left: 0;
  font-weight: 400;
  text-align: left;
}
.part {
  font-size: 12px;
}
.part th {
  padding-left: 12px;
}
.better,
.worse {
  font-weight: 600;
  color: var(--el-color-success);
}
.worse {
  color: var(--el-color-danger);
}
</style>
