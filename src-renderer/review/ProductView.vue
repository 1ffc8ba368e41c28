<script setup lang="ts">
import { ArrowDown, ArrowLeft, ArrowUp } from '@element-plus/icons-vue'
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, watch } from 'vue'
import type { PortfolioCauses } from '../../src-main/contract/alerts/portfolio'
import type { SupplyPlan } from '../../src-main/contract/review-plan'
import type { ProductPage, ReviewView, Row } from '../../src-main/contract/review-view'
import { SETTING_NAMES } from '../../src-main/contract/settings'
import { doubtsIn, openDoubts } from '../../src-main/domain/answers'
import { capitalise, formatDate } from '../../src-main/domain/format'
import { SETTING_LABELS, settingText } from '../../src-main/domain/settings'
import { uncertaintySentence } from '../../src-main/domain/uncertainty'
import { eventSentences, outcomeSentences } from '../../src-main/presentation/events/reason'
import { tenderTable } from '../../src-main/presentation/events/tables'
import { AT_STAKE } from '../../src-main/presentation/review/at-stake'
import { stockChart } from '../../src-main/presentation/review/charts'
import { changeSentences } from '../../src-main/presentation/review/since'
import { termSentences } from '../../src-main/presentation/review/terms'
import { moneyText, unitsText, whyThisQuantity } from '../../src-main/presentation/review/words'
import { call } from '../bridge'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'
import EventDialog from '../events/EventDialog.vue'
import EventList from '../events/EventList.vue'
import ActionMenu, { type Action } from '../frame/ActionMenu.vue'
import ScreenHeader from '../frame/ScreenHeader.vue'
import { withoutFlags } from '../import/wording'
import { locale } from '../locale'
import { useProject } from '../stores/project'
import { useReview } from '../stores/review'
import { useSession } from '../stores/session'
import AlertTag from './AlertTag.vue'
import CarriedOver from './CarriedOver.vue'
import DecisionPanel from './DecisionPanel.vue'
import DemandChart from './DemandChart.vue'
import { shortName } from './filter'
import ForecastDialog from './ForecastDialog.vue'
import PositionCards from './PositionCards.vue'
import QuestionList from './QuestionList.vue'
import SettingsDialog from './SettingsDialog.vue'
import SupplyGrid from './SupplyGrid.vue'
import { offerUndo } from './undo-offer'

const props = defineProps<{ row: Row; view: ReviewView }>()
const [review, project, session] = [useReview(), useProject(), useSession()]

const loaded = shallowRef<ProductPage>()
/** What follows from a quantity that is typed and not yet decided. */
const tried = shallowRef<SupplyPlan>()
const editing = ref(false)
const correcting = ref(false)
const adding = ref(false)
const page = computed(() => (loaded.value?.row.name === props.row.name && props.row.order ? loaded.value : undefined))
const outlook = computed(() => tried.value ?? page.value!.outlook)
const at = computed(() => review.shown.findIndex(({ name }) => name === props.row.name))
const changes = computed(() => {
  const [{ change, events }, { period }] = [props.row, props.view]
  return change ? [...changeSentences(change, period, locale), ...outcomeSentences(events, period, locale)] : []
})
const told = computed(() => page.value && eventSentences(page.value, props.view.asOf, locale).join(' '))
const tenders = computed(() => outlook.value.tenders?.filter(({ won }) => won) ?? [])
const alerts = computed(() => props.row.alerts.filter(({ cause }) => cause?.kind !== 'doubt'))
const questions = computed(() => {
  const own = doubtsIn(props.row.alerts)
  const all = own.length
    ? openDoubts(props.view.products.map(({ name, alerts }) => ({ name, doubts: doubtsIn(alerts) })))
    : []
  return own.map((doubt) => ({
    ...doubt,
    example: props.row.name,
    products: all.find(({ kind, text }) => kind === doubt.kind && text === doubt.text)?.products ?? 1,
  }))
})
const terms = computed(() => (page.value ? termSentences(page.value, locale, props.view.settings.currency) : []))
const position = computed(() => {
  const { onHand, onOrder, held, runsOut, orderBy } = props.row
  const facts = [
    `${unitsText(onHand, locale)} on hand`,
    held && `${unitsText(held, locale)} held`,
    `${unitsText(onOrder, locale)} on order`,
    runsOut && `runs out ${formatDate(runsOut, 'day', locale)}`,
    orderBy && `next order ${formatDate(orderBy, 'day', locale)}`,
  ]
  return facts.filter(Boolean).join(' · ')
})

watch(
  () => props.row,
  async (row) => {
    const answer = row.order ? await call('review.product', { asOf: props.view.asOf, name: row.name }) : undefined
    if (row === props.row) [loaded.value, tried.value] = [answer, undefined]
  },
  { immediate: true },
)

function step(by: number): void {
  const next = review.shown[at.value + by]
  if (next) review.openProduct(next.name)
}

async function openAsScenario(): Promise<void> {
  const { scenario, options } = page.value!
  const { id } = await call('scenario.add', { scenario })
  await call('project.setRunOptions', { scenarioId: id, options })
  await project.refresh()
  session.go({ screen: 'scenario', scenarioId: id, resultId: null })
}

async function retire(): Promise<void> {
  const { name } = props.row
  await review.amend([{ name, retired: true }])
  review.showList()
  offerUndo(`Retired ${name}.`, () => review.amend([{ name, retired: false }]))
}

const actions: Action[] = [{ label: 'Retire this product', act: retire }]

function onKey({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
  if (
    editing.value ||
    adding.value ||
    ctrlKey ||
    metaKey ||
    altKey ||
    (target as HTMLElement).closest('input, textarea, [role=menu], [role=dialog]')
  )
    return
  if (key === 'Escape') review.showList()
  if (key === 'n' || key === 'p') step(key === 'n' ? 1 : -1)
}
onMounted(() => window.addEventListener('keydown', onKey))
onBeforeUnmount(() => window.removeEventListener('keydown', onKey))

function callHarmless({ file, columns }: PortfolioCauses['columnsNotRead']): Promise<void> {
  const { asOf, settings } = props.view
  const harmlessColumns = {
    ...settings.harmlessColumns,
    [file]: [...(settings.harmlessColumns?.[file] ?? []), ...columns],
  }
  return review.start(asOf, { ...settings, harmlessColumns })
}
</script>

<template>
  <div class="stack product" :aria-busy="Boolean(review.run)">
    <ScreenHeader :title="shortName(row)">
      <template #before>
        <el-button :icon="ArrowLeft" title="Esc" aria-keyshortcuts="Escape" @click="review.showList"
          >Worklist</el-button
        >
      </template>
      <template #subtitle>
        <el-tag v-if="view.synthetic" size="small" type="info" disable-transitions>Synthetic data</el-tag>
        <span class="one-line">{{ [row.description, row.site, row.supplier].filter(Boolean).join(' · ') }}</span>
      </template>
      <ActionMenu label="More about this product" :actions="actions" />
      <el-button :disabled="Boolean(review.run)" @click="adding = true">Add event…</el-button>
      <el-button :loading="Boolean(review.run)" @click="editing = true">Settings…</el-button>
      <el-button :disabled="!page" @click="openAsScenario">Open as a scenario</el-button>
      <el-button-group>
        <el-button
          :icon="ArrowUp"
          aria-label="Previous product"
          title="Previous (P)"
          :disabled="at < 1"
          @click="step(-1)"
        />
        <el-button
          :icon="ArrowDown"
          aria-label="Next product"
          title="Next (N)"
          :disabled="at + 1 >= review.shown.length"
          @click="step(1)"
        />
      </el-button-group>
    </ScreenHeader>
    <div class="top">
      <div class="panel stack story">
        <section aria-label="Position" class="muted">{{ position }}</section>
        <section v-if="row.problem" aria-label="Problem">
          <p><AlertTag kind="problem" /> {{ withoutFlags(row.problem) }}</p>
          <p>
            <strong>What to do:</strong> Correct the file or the settings, and run the review again. Until then, no
            order is proposed.
          </p>
        </section>
        <div v-if="questions.length" class="stack" :inert="Boolean(review.run)">
          <QuestionList :questions="questions" with-file @answer="review.answer" />
        </div>
        <section v-for="{ kind, message, action, atStake, cause } in alerts" :key="message" aria-label="Alert">
          <p>
            <AlertTag :kind="kind" /> {{ message }}
            <span v-if="atStake" class="muted" :title="AT_STAKE"
              >{{ moneyText(atStake, locale, view.settings.currency) }} at stake.</span
            >
          </p>
          <p><strong>What to do:</strong> {{ action }}</p>
          <el-button v-if="cause?.kind === 'columnsNotRead'" size="small" @click="callHarmless(cause.values)"
            >They change nothing, for any product</el-button
          >
        </section>
        <section v-if="page" aria-label="Why this quantity">
          <h2>{{ page.plan.outlook.quantity ? 'Why this quantity' : 'Why no order' }}</h2>
          <p>{{ whyThisQuantity(page, view.asOf, locale).join(' ') }}</p>
          <p v-if="told">{{ told }}</p>
          <p v-if="terms.length">{{ terms.join(' ') }}</p>
        </section>
        <section v-if="changes.length" aria-label="Since the last review">
          <h2>Since {{ formatDate(view.previous!, 'day', locale) }}</h2>
          <p>{{ changes.join(' ') }}</p>
        </section>
        <CarriedOver :row="row" :view="view" />
      </div>
      <DecisionPanel v-if="page" :key="row.name" v-model:tried="tried" :row="row" :page="page" :as-of="view.asOf" />
    </div>
    <template v-if="page">
      <div v-if="row.events" class="halves">
        <EventList :view="view" :row="row" />
        <TableCard v-for="tender in tenders" :key="tender.from" :table="tenderTable(tender, locale)" />
      </div>
      <SupplyGrid :page="page" :outlook="outlook" @correct="correcting = true" />
      <ForecastDialog v-if="correcting" :row="row" :page="page" :as-of="view.asOf" @close="correcting = false" />
      <div class="halves">
        <DemandChart :page="page" :view="view" />
        <ChartCard :chart="stockChart(page, outlook, look)" />
        <PositionCards :row="row" :page="page" :outlook="outlook" :view="view" />
        <section class="panel basis" aria-label="Settings and evidence">
          <h3>Settings and evidence</h3>
          <dl>
            <template v-for="name in SETTING_NAMES.filter((each) => page!.stated[each] !== undefined)" :key="name">
              <dt class="muted">{{ capitalise(SETTING_LABELS[name]) }}</dt>
              <dd>
                {{ settingText(page.stated, name, view.period) }}
                <span v-if="page.defaulted.includes(name)" class="muted">(default)</span>
                <span v-else-if="page.kept[name]" class="muted"
                  >(from the files of {{ formatDate(page.kept[name], 'day', locale) }})</span
                >
              </dd>
            </template>
          </dl>
          <p v-for="note in [uncertaintySentence(page.demand, locale), ...page.notes]" :key="note">
            {{ withoutFlags(note) }}
          </p>
        </section>
      </div>
    </template>
    <EventDialog v-if="adding" :view="view" :products="[row.name]" @close="adding = false" />
    <SettingsDialog v-if="editing" :view="view" :product="row.name" :in-force="page?.stated" @close="editing = false" />
  </div>
</template>

<style scoped>
.product {
  gap: 10px;
}
.top,
.halves {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 10px;
}
.top {
  grid-template-columns: minmax(0, 1fr) min(430px, 50%);
  align-items: start;
  margin-top: 6px;
}
@media (width < 1150px) {
  .halves {
    grid-template-columns: minmax(0, 1fr);
  }
}
.story {
  gap: 10px;
  overflow-wrap: anywhere;
}
.story section + section {
  padding-top: 10px;
  border-top: 1px solid var(--el-border-color-lighter);
}
p {
  margin: 0;
}
:is(h2, p) + p {
  margin-top: 4px;
}
.basis {
  font-size: 13px;
  overflow-wrap: anywhere;
}
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 1px 16px;
  margin: 8px 0;
}
dd {
  margin: 0;
}
</style>
