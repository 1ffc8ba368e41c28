<script setup lang="ts">
import { ElMessage } from 'element-plus'
import { computed, ref } from 'vue'
import type { ReviewView } from '../../src-main/contract/review-view'
import { countOf, fileNameFor } from '../../src-main/domain/format'
import { isDecided } from '../../src-main/domain/review'
import { sum } from '../../src-main/domain/statistics'
import { decimalMarkOf } from '../../src-main/presentation/common/delimited'
import { transfersToMake } from '../../src-main/presentation/review/portfolio/tables'
import { transferCaution } from '../../src-main/presentation/review/portfolio/words'
import { ordersToSend } from '../../src-main/presentation/review/tables'
import { moneyText, questionCaution, reviewCautions } from '../../src-main/presentation/review/words'
import { call, saveFile } from '../bridge'
import { locale } from '../locale'
import { useReview } from '../stores/review'
import { valuesOf } from './filter'

const props = defineProps<{ view: ReviewView }>()
defineEmits<{ close: [] }>()

const { drafts } = useReview()
const FORMATS = { xlsx: 'Excel', csv: 'CSV', pdf: 'PDF' }
const supplier = ref('')
const decidedOnly = ref(false)
const busy = ref('')
const suppliers = computed(() =>
  valuesOf(ordersToSend(props.view), 'supplier').map((value) => ({ value, label: value })),
)
const filter = computed(() => ({ supplier: supplier.value || undefined, decidedOnly: decidedOnly.value }))
const orders = computed(() => ordersToSend(props.view, filter.value))
const summary = computed(() => {
  const value = sum(orders.value.map(({ order }) => order!.value ?? 0))
  const worth = value ? `, worth ${moneyText(value, locale, props.view.settings.currency)}` : ''
  return `${countOf(orders.value.length, 'order', locale)}${worth}.`
})
const cautions = computed(() => {
  const { outdated, failed } = props.view.totals
  const open = orders.value.filter((row) => !isDecided(row)).length
  return [
    ...reviewCautions(props.view, locale),
    ...questionCaution(orders.value, locale),
    ...transferCaution(props.view, locale),
    drafts.size &&
      `What you typed for ${countOf(drafts.size, 'product', locale)} is not saved, and is not in the list.`,
    open &&
      `${countOf(open, 'order', locale)} not yet decided will be listed as proposed. Only decided orders are followed up next month.`,
    outdated &&
      `Inputs have changed under ${countOf(outdated, 'decision', locale)}: see "Check again" in the worklist.`,
    failed && `${countOf(failed, 'product', locale)} could not be planned, and may need an order too.`,
  ].filter(Boolean)
})

async function save(
  content: 'orders' | 'comingOrders' | 'transfers' | 'report',
  format: keyof typeof FORMATS,
): Promise<void> {
  const { asOf } = props.view
  const title = { orders: 'Orders', comingOrders: 'Coming orders', transfers: 'Transfers', report: 'Review' }[content]
  const name = fileNameFor(
    `${title} ${asOf} ${content === 'report' || content === 'transfers' ? '' : supplier.value}`.trim(),
    format,
  )
  const options = {
    locale,
    decimal: decimalMarkOf(locale),
    paper: /-(US|CA|MX)\b/.test(locale) ? ('Letter' as const) : ('A4' as const),
  }
  let warnings: string[] = []
  busy.value = content + format
  const saved = await saveFile({ name, filters: [{ name: FORMATS[format], extensions: [format] }] }, async (file) => {
    const answer = await call('review.export', { asOf, file, content, format, options, filter: filter.value })
    // Those of an order list are on show already.
    if (content === 'report') warnings = answer.warnings
  }).finally(() => (busy.value = ''))
  const message = [`Saved ${saved}.`, ...warnings].join(' ')
  if (saved) ElMessage({ message, type: warnings.length ? 'warning' : 'success', placement: 'bottom', plain: true })
}
</script>

<template>
  <el-dialog :model-value="true" title="Send" width="620" align-center append-to-body @close="$emit('close')">
    <div class="stack">
      <section class="panel stack orders" aria-label="Order list">
        <div>
          <h2>Order list</h2>
          <p class="muted">{{ summary }} By supplier; it imports back as open orders.</p>
        </div>
        <div class="row">
          <el-select-v2
            v-if="suppliers.length > 1"
            v-model="supplier"
            :options="suppliers"
            placeholder="All suppliers"
            aria-label="Supplier"
            value-on-clear=""
            filterable
            clearable
          />
          <el-checkbox v-model="decidedOnly">Only the orders that are decided</el-checkbox>
        </div>
        <ul v-if="cautions.length">
          <li v-for="caution in cautions" :key="caution">{{ caution }}</li>
        </ul>
        <div class="row">
          <el-button
            type="primary"
            :disabled="!orders.length"
            :loading="busy === 'ordersxlsx'"
            @click="save('orders', 'xlsx')"
            >Save as Excel</el-button
          >
          <el-button :disabled="!orders.length" :loading="busy === 'orderscsv'" @click="save('orders', 'csv')"
            >Save as CSV</el-button
          >
          <span class="grow" />
          <el-button
            title="Today's and the later orders, by the day on which to place them"
            :loading="busy === 'comingOrdersxlsx'"
            @click="save('comingOrders', 'xlsx')"
            >Save the coming orders</el-button
          >
        </div>
      </section>
      <section v-if="transfersToMake(view).length" class="panel row">
        <div class="grow">
          <h2>Transfer list</h2>
          <p class="muted">Each lot to move, by the site that sends it.</p>
        </div>
        <el-button :loading="busy === 'transfersxlsx'" @click="save('transfers', 'xlsx')">Save the transfers</el-button>
      </section>
      <section class="panel row">
        <div class="grow">
          <h2>For a manager</h2>
          <p class="muted">Service, stock value, write-off, the main risks, and the latest backtest.</p>
        </div>
        <el-button :loading="busy === 'reportpdf'" @click="save('report', 'pdf')">Save the PDF</el-button>
      </section>
      <section class="panel row">
        <div class="grow">
          <h2>For an analyst</h2>
          <p class="muted">The worklist, every alert and decision, the supply grids, spend and write-off.</p>
        </div>
        <el-button :loading="busy === 'reportxlsx'" @click="save('report', 'xlsx')">Save the workbook</el-button>
      </section>
    </div>
  </el-dialog>
</template>

<style scoped>
.stack {
  gap: 10px;
}
h2 {
  color: var(--el-text-color-primary);
}
p,
ul {
  margin: 0;
  font-size: 13px;
}
ul {
  padding-left: 18px;
  color: var(--el-color-warning);
}
.el-select {
  width: 220px;
  margin-right: 8px;
}
</style>
