<script setup lang="ts">
import { Check, Promotion, Right } from '@element-plus/icons-vue'
import { computed, ref, watch } from 'vue'
import { countOf } from '../../src-main/domain/format'
import { hasQuestion } from '../../src-main/domain/review'
import { spendChart } from '../../src-main/presentation/review/charts'
import { changesTable } from '../../src-main/presentation/review/since'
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
import { call } from '../bridge'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'
import ActionMenu, { type Action } from '../frame/ActionMenu.vue'
import { showOffer } from '../frame/notices'
import ScreenHeader from '../frame/ScreenHeader.vue'
import { withoutFlags } from '../import/wording'
import { locale } from '../locale'
import WarningList from '../results/WarningList.vue'
import { useReview } from '../stores/review'
import { useRuns } from '../stores/runs'
import SendDialog from './SendDialog.vue'
import SettingsDialog from './SettingsDialog.vue'
import WorkList from './WorkList.vue'
import WorkListFilters from './WorkListFilters.vue'

const review = useReview()
const tab = ref('list')
const dialog = ref<'send' | 'settings'>()
const view = computed(() => (review.run ? null : review.view))
const asOf = computed(() => (review.run ?? review.view)!.asOf)
const waiting = computed(() => review.shown.filter((row) => row.order?.quantity && !row.decision && !hasQuestion(row)))
const changes = computed(() => changesTable(view.value!, locale))
const tabs = computed(() => ({
  list: 'Worklist',
  ...(view.value?.previous && { since: 'Since last review' }),
  ...(view.value?.totals.months.length && { spend: 'Spend' }),
  ...(view.value && { notes: `Data and assumptions (${allWarnings(view.value).length})` }),
}))
watch(tabs, () => tab.value in tabs.value || (tab.value = 'list'))

const actions = computed((): Action[] => [
  { label: 'Settings…', act: () => (dialog.value = 'settings') },
  { label: 'Run this review again from newer files…', act: () => review.begin('again') },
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

async function acceptAll(): Promise<void> {
  const rows = waiting.value
  const { createdAt } = view.value!
  await review.accept(rows)
  // By then, another review may be showing.
  const undo = (): unknown => review.view?.createdAt === createdAt && review.withdraw(rows)
  showOffer(`Accepted ${countOf(rows.length, 'order', locale)}.`, 'Undo', undo)
}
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
    <WarningList v-if="view" :warnings="reviewCautions(view, locale)" />
    <el-tabs v-model="tab">
      <el-tab-pane v-for="(label, name) in tabs" :key="name" :label="label" :name="name" />
    </el-tabs>
    <template v-if="tab === 'list'">
      <WorkListFilters>
        <el-button :icon="Check" :disabled="!view || !waiting.length" @click="acceptAll">
          Accept {{ review.shown.length === review.rows.length ? 'all' : 'these'
          }}{{ waiting.length ? ` (${waiting.length.toLocaleString(locale)})` : '' }}
        </el-button>
      </WorkListFilters>
      <WorkList />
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
    </template>
    <template v-else-if="view && tab === 'spend'">
      <div class="halves">
        <ChartCard :chart="spendChart(view, look)" />
        <TableCard :table="supplierTable(view)" :page-size="8" />
      </div>
      <TableCard :table="spendTable(view)" />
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
      <TableCard v-if="view.unmatched.length" :table="unmatchedTable(view.unmatched)" searchable />
    </template>
    <SendDialog v-if="view && dialog === 'send'" :view="view" @close="dialog = undefined" />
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
