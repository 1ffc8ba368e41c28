<script setup lang="ts">
import { Promotion, Right } from '@element-plus/icons-vue'
import { computed, ref, watch } from 'vue'
import { formatDate } from '../../src-main/domain/format'
import { eventOutcomesTable } from '../../src-main/presentation/events/tables'
import { spendChart } from '../../src-main/presentation/review/charts'
import { followedTransfersTable } from '../../src-main/presentation/review/portfolio/tables'
import { changesTable, correctionsTable, followUpTable } from '../../src-main/presentation/review/since'
import {
  accuracyTable,
  promisesTable,
  spendTable,
  supplierTable,
  unmatchedTable,
} from '../../src-main/presentation/review/tables'
import {
  allWarnings,
  reviewCautions,
  reviewFigures,
  reviewFinding,
  reviewTitle,
} from '../../src-main/presentation/review/words'
import { writeOffByLot, writeOffByMonth, writeOffSummary } from '../../src-main/presentation/review/write-off'
import { call } from '../bridge'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'
import EventList from '../events/EventList.vue'
import ActionMenu, { type Action } from '../frame/ActionMenu.vue'
import ScreenHeader from '../frame/ScreenHeader.vue'
import { withoutFlags } from '../import/wording'
import { locale } from '../locale'
import WarningList from '../results/WarningList.vue'
import { useReview } from '../stores/review'
import { useRuns } from '../stores/runs'
import EarlierRuns from './EarlierRuns.vue'
import AcrossProducts from './portfolio/AcrossProducts.vue'
import ServicePanel from './portfolio/ServicePanel.vue'
import TermsDialog from './portfolio/TermsDialog.vue'
import TransferRows from './portfolio/TransferRows.vue'
import ReviewQuestions from './ReviewQuestions.vue'
import SendDialog from './SendDialog.vue'
import SettingsDialog from './SettingsDialog.vue'
import WorkList from './WorkList.vue'
import WorkListActions from './WorkListActions.vue'
import WorkListFilters from './WorkListFilters.vue'

const review = useReview()
const tab = ref('list')
const dialog = ref<'send' | 'settings' | 'runs' | 'terms'>()
const asking = ref(false)
const view = computed(() => (review.run ? null : review.view))
const asOf = computed(() => (review.run ?? review.view)!.asOf)
const changes = computed(() => changesTable(view.value!, locale))
const outcomes = computed(() => eventOutcomesTable(view.value!, locale))
const followed = computed(() => followUpTable(view.value!.products, locale))
const losses = computed(() => writeOffByLot(view.value!))
const corrected = computed(() => correctionsTable(view.value!, locale))
const LEFT = {
  retired: 'retired',
  idle: 'a year without stock, orders or demand',
  regrouped: 'now counted by other sites or periods',
}
const tabs = computed(() => ({
  list: 'Worklist',
  ...(view.value?.previous && { since: 'Since last review' }),
  ...(view.value?.totals.months.length && { spend: 'Spend' }),
  ...(view.value?.products.some((row) => row.losses.length) && { writeOff: 'Write-off' }),
  ...(view.value && { across: 'Budget and minimums', service: 'Price of service' }),
  ...(view.value && { events: `Events (${view.value.settings.events?.length ?? 0})` }),
  ...(view.value && { notes: `Data and assumptions (${allWarnings(view.value).length})` }),
}))
watch(tabs, () => tab.value in tabs.value || (tab.value = 'list'))

const actions = computed((): Action[] => [
  { label: 'Settings…', act: () => (dialog.value = 'settings') },
  { label: 'Transfers and minimums…', act: () => (dialog.value = 'terms') },
  { label: 'Replace or add a file…', act: () => review.begin('again') },
  { label: 'Questions and answers…', act: () => (asking.value = true) },
  { label: 'Earlier runs…', act: () => (dialog.value = 'runs') },
  { label: 'Delete this review', act: review.remove },
  ...(review.list?.reviews ?? [])
    .filter((other) => other.asOf !== asOf.value)
    .map((other, at) => ({
      label: `Open: ${reviewTitle(other.asOf, locale)}`,
      divided: at === 0,
      act: () => review.load(other.asOf),
    })),
])

const backtest = async (): Promise<void> => useRuns().start(await call('review.backtest', { asOf: asOf.value }))
</script>

<template>
  <div class="stack overview" :class="{ filling: tab === 'list' }">
    <ScreenHeader :title="reviewTitle(asOf, locale)">
      <template #subtitle>
        <el-tag v-if="view?.synthetic" size="small" type="info" disable-transitions>Synthetic data</el-tag>
        <el-tag
          v-if="view?.uncertainty === 'assumed'"
          size="small"
          type="info"
          title="No history was given to learn it from"
          disable-transitions
          >Uncertainty assumed</el-tag
        >
        <span v-if="view" class="one-line" data-testid="finding">{{ reviewFinding(view, locale).sentence }}</span>
      </template>
      <template v-if="view">
        <ActionMenu label="More about this review" :actions="actions" />
        <el-button title="Replay these products over their history, beside simple rules" @click="backtest"
          >Backtest</el-button
        >
        <el-button :icon="Right" @click="review.begin('next')">Next month</el-button>
        <el-button type="primary" :icon="Promotion" @click="dialog = 'send'">Send</el-button>
      </template>
    </ScreenHeader>
    <div v-if="review.run" class="panel row progress">
      <el-progress
        class="grow"
        :percentage="Math.floor(100 * review.run.fraction)"
        aria-label="Progress of the review"
      />
      <span role="status" class="muted">{{ review.run.activity }}</span>
      <el-button @click="call('review.cancel')">Cancel</el-button>
    </div>
    <dl v-else-if="view" class="figures">
      <div v-for="{ label, value, detail } in reviewFigures(view, locale)" :key="label" class="panel">
        <dt class="muted">{{ label }}</dt>
        <dd>
          <strong>{{ value }}</strong> <span class="muted">{{ detail }}</span>
        </dd>
      </div>
    </dl>
    <ReviewQuestions v-if="review.view?.asOf === asOf" v-model="asking" :view="review.view" />
    <WarningList v-if="view" :warnings="reviewCautions(view, locale)" />
    <el-tabs v-model="tab">
      <el-tab-pane v-for="(label, name) in tabs" :key="name" :label="label" :name="name" />
    </el-tabs>
    <template v-if="tab === 'list'">
      <WorkListFilters />
      <TransferRows v-if="review.view?.asOf === asOf" :view="review.view" />
      <WorkList />
      <WorkListActions />
    </template>
    <template v-else-if="view && tab === 'since'">
      <div class="halves">
        <TableCard :table="promisesTable(view, locale)" />
        <TableCard :table="accuracyTable(view)" />
      </div>
      <TableCard
        :table="changes"
        searchable
        :opens="() => true"
        @open="review.openProduct(changes.rows[$event][0] as string)"
      />
      <TableCard v-if="outcomes.rows.length" :table="outcomes" />
      <TableCard
        v-if="followed.rows.length"
        :table="followed"
        searchable
        :opens="() => true"
        @open="review.openProduct(followed.rows[$event][0] as string)"
      />
      <TableCard v-if="view.followedTransfers.length" :table="followedTransfersTable(view)" />
    </template>
    <AcrossProducts v-else-if="view && tab === 'across'" :view="view" />
    <ServicePanel v-else-if="view && tab === 'service'" :view="view" />
    <EventList v-else-if="view && tab === 'events'" :view="view" />
    <template v-else-if="view && tab === 'spend'">
      <div class="halves">
        <ChartCard :chart="spendChart(view, look)" />
        <TableCard :table="supplierTable(view)" :page-size="8" />
      </div>
      <TableCard :table="spendTable(view)" />
    </template>
    <template v-else-if="view && tab === 'writeOff'">
      <div class="halves">
        <TableCard :table="writeOffSummary(view)" />
        <TableCard :table="writeOffByMonth(view, locale)" :page-size="6" />
      </div>
      <TableCard
        :table="losses"
        searchable
        sortable
        :opens="(at) => losses.rows[at][1] !== null"
        @open="review.openProduct(losses.rows[$event][0] as string)"
      />
    </template>
    <template v-else-if="view">
      <section class="panel notes" aria-label="Notes">
        <div class="row">
          <h2 class="grow">What this review rests on</h2>
          <el-button @click="dialog = 'settings'">Settings…</el-button>
        </div>
        <ul>
          <li>Read from {{ view.mappings.map(({ file }) => file).join(', ') }}.</li>
          <li v-for="text in [...reviewFinding(view, locale).details, ...allWarnings(view)]" :key="text">
            {{ withoutFlags(text) }}
          </li>
        </ul>
      </section>
      <TableCard
        v-if="corrected.rows.length"
        :table="corrected"
        :opens="() => true"
        @open="review.openProduct(corrected.rows[$event][0] as string)"
      />
      <section v-if="view.formerProducts.length" class="panel notes" aria-label="Products that have left">
        <h2>Products that have left</h2>
        <ul>
          <li v-for="{ name, on, why } in view.formerProducts" :key="name">
            {{ name }} <span class="muted">since {{ formatDate(on, 'day', locale) }}: {{ LEFT[why] }}. </span>
            <el-button
              v-if="why !== 'regrouped'"
              link
              type="primary"
              :aria-label="`Bring back ${name}`"
              @click="review.amend([{ name, retired: false }])"
              >Bring back</el-button
            >
          </li>
        </ul>
      </section>
      <TableCard v-if="view.unmatched.length" :table="unmatchedTable(view.unmatched)" searchable />
    </template>
    <SendDialog v-if="view && dialog === 'send'" :view="view" @close="dialog = undefined" />
    <TermsDialog v-if="view && dialog === 'terms'" :view="view" @close="dialog = undefined" />
    <EarlierRuns v-if="dialog === 'runs'" :as-of="asOf" @close="dialog = undefined" />
    <SettingsDialog v-if="view && dialog === 'settings'" :view="view" @close="dialog = undefined" />
  </div>
</template>

<style scoped>
.overview {
  gap: 10px;
}
.filling {
  height: calc(100vh - 14px);
  min-height: 480px;
  margin-bottom: -14px;
}
.progress {
  gap: 16px;
}
.figures {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 10px;
  margin: 6px 0 0;
  font-size: 12px;
}
.figures .panel {
  padding: 8px 12px;
}
dd {
  display: flex;
  flex-wrap: wrap;
  gap: 0 8px;
  align-items: baseline;
  margin: 0;
}
strong {
  font-size: 19px;
  font-weight: 600;
}
.el-tabs {
  --el-tabs-header-height: 32px;
}
.el-tabs :deep(.el-tabs__header) {
  margin: 0;
}
.halves {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 10px;
}
.notes ul {
  padding-left: 18px;
  margin: 6px 0 0;
  overflow-wrap: anywhere;
}
.notes li + li {
  margin-top: 4px;
}
</style>
