<script setup lang="ts">
import { Upload } from '@element-plus/icons-vue'
import { computed, ref } from 'vue'
import { inputError } from '../../src-main/contract/problem'
import { reviewSettingsSchema } from '../../src-main/contract/review'
import type { SettingName } from '../../src-main/contract/settings'
import { countOf, formatDate } from '../../src-main/domain/format'
import { STATED_DEFAULTS } from '../../src-main/domain/settings'
import { unmatchedTable } from '../../src-main/presentation/review/tables'
import { call, plainCopy } from '../bridge'
import TableCard from '../charts/TableCard.vue'
import { mistypedFields } from '../controls/mistyped'
import TextField from '../controls/TextField.vue'
import { onceAtATime } from '../frame/once'
import ScreenHeader from '../frame/ScreenHeader.vue'
import { chooseSpreadsheets } from '../import/choose'
import { withoutFlags } from '../import/wording'
import { locale } from '../locale'
import WarningList from '../results/WarningList.vue'
import { useProject } from '../stores/project'
import { useReview, type SetupMode } from '../stores/review'
import SettingFields from './SettingFields.vue'
import { KIND_LABELS, useSetup } from './setup'
import SetupFile from './SetupFile.vue'

const props = defineProps<{ mode: SetupMode }>()
const [review, project] = [useReview(), useProject()]

const last = props.mode === 'first' ? null : review.view
const isNewProject = props.mode === 'first' || !project.view
const { entries, asOf, dateFixed, match, obstacle, files, add, receive, change } = useSetup(
  last?.asOf ?? null,
  isNewProject,
  props.mode === 'again' ? last?.asOf : undefined,
)
const settings = ref(plainCopy(last?.settings ?? reviewSettingsSchema.parse({})))
const projectName = ref('Monthly review')
const title = !last ? 'Start a review' : props.mode === 'again' ? 'Replace files of this review' : 'The next review'
const offersExample =
  props.mode === 'next' && last?.mappings.some(({ file }) => file === 'items 2027-01.csv') && last.synthetic

const lacking = computed(
  () => match.value?.lacking.filter(({ setting, products }) => products && setting !== 'expiryCost') ?? [],
)
const notes = computed(() =>
  Object.fromEntries(
    lacking.value.map(({ setting, products }) => [setting, `For ${countOf(products, 'product', locale)}`]),
  ),
)
const warnings = computed(() => {
  const absent = last?.mappings.filter(({ kind }) => !files.value.some((file) => file.kind === kind)) ?? []
  const replaces = !isNewProject && review.list?.reviews.some((each) => each.asOf === asOf.value)
  return [
    ...(replaces
      ? [
          `This replaces the review of ${formatDate(asOf.value, 'day', locale)}. Its decisions and its other files are kept, and the run that it replaces can be restored.`,
        ]
      : []),
    ...(absent.length
      ? [
          `${replaces ? 'Kept as they are' : 'Given last time, and not now'}: ${absent.map(({ kind }) => KIND_LABELS[kind].toLowerCase()).join(', ')}.`,
        ]
      : []),
    ...(match.value?.problems.map(({ name, problem }) => `${name} cannot be planned. ${problem}`) ?? []).slice(0, 50),
    ...(match.value?.warnings ?? []),
  ].map(withoutFlags)
})

function take(dropped?: FileList | null): void {
  void receive([...(dropped ?? [])])
}

async function useExample(): Promise<void> {
  const example = await call('review.example', { month: 1, after: last!.asOf })
  ;[asOf.value, dateFixed.value] = [example.asOf, true]
  add(example.files)
}

const start = onceAtATime(async () => {
  if (mistypedFields.size) throw inputError('A number is marked in red. Fix it, then run the review.')
  await review.start(
    asOf.value,
    settings.value,
    files.value,
    isNewProject ? projectName.value || 'Monthly review' : undefined,
  )
})
</script>

<template>
  <div class="stack setup" @drop="take($event.dataTransfer?.files)">
    <ScreenHeader :title="title">
      <template #subtitle>
        <span role="status" class="one-line" :title="obstacle">{{
          withoutFlags(
            obstacle ??
              `${countOf(match!.products, 'product', locale)}, by ${match!.period}, as of ${formatDate(asOf, 'day', locale)}.`,
          )
        }}</span>
      </template>
      <el-button @click="review.showList">Cancel</el-button>
      <el-button type="primary" :disabled="Boolean(obstacle)" @click="start()">Run the review</el-button>
    </ScreenHeader>
    <section class="panel files" aria-label="Files">
      <div class="zone" :class="{ row: entries.length, stack: !entries.length }">
        <el-icon :size="entries.length ? 22 : 40" class="muted" aria-hidden="true"><Upload /></el-icon>
        <h2>Drop {{ entries.length ? 'more files' : last ? 'the newer files' : 'your files' }} here</h2>
        <span v-if="entries.length" class="grow" />
        <p v-else class="muted">
          A forecast or a history of demand, with your lots on hand, open orders and item list. They may be separate
          files or sheets of one workbook, as they come out of your systems.
          <template v-if="last">They are read as last time, and what they leave out is kept.</template>
        </p>
        <div class="row">
          <el-button :type="entries.length ? 'default' : 'primary'" @click="chooseSpreadsheets().then(receive)"
            >Choose files…</el-button
          >
          <el-button v-if="offersExample && !entries.length" @click="useExample"
            >Use the example's February files</el-button
          >
        </div>
      </div>
      <ul v-if="entries.length">
        <SetupFile
          v-for="(entry, at) in entries"
          :key="entry.id"
          :entry="entry"
          :match="match"
          @change="change(entry, $event)"
          @remove="entries.splice(at, 1)"
        />
      </ul>
    </section>
    <template v-if="entries.length">
      <WarningList v-if="match" :warnings="warnings" />
      <section class="panel stack" aria-label="Date and defaults">
        <div class="fields">
          <TextField
            label="Date of the review"
            type="date"
            help="The day on which the stock was counted"
            :model-value="asOf"
            @update:model-value="[asOf, dateFixed] = [$event, true]"
          />
          <TextField v-if="isNewProject" v-model="projectName" label="Name of the new project" />
          <TextField
            label="Currency"
            :model-value="settings.currency ?? ''"
            placeholder="EUR"
            @update:model-value="settings.currency = $event.slice(0, 20)"
          />
        </div>
        <template v-if="lacking.length">
          <h2>Where the files give no setting</h2>
          <SettingFields
            v-model="settings.defaults"
            :names="lacking.map(({ setting }): SettingName => setting)"
            :fallback="STATED_DEFAULTS"
            :notes="notes"
          />
        </template>
      </section>
      <TableCard v-if="match?.unmatched.length" :table="unmatchedTable(match.unmatched)" :page-size="10" />
    </template>
  </div>
</template>

<style scoped>
.setup {
  gap: 10px;
  min-height: calc(100vh - 28px);
}
.files {
  margin-top: 6px;
}
.zone {
  align-items: center;
  padding: 6px 12px;
  border: 2px dashed var(--el-border-color);
  border-radius: 10px;
}
.zone.stack {
  padding: 64px 24px;
  text-align: center;
}
p {
  max-width: 560px;
  margin: 0;
}
ul {
  padding: 0;
  margin: 10px 0 -8px;
}
</style>
