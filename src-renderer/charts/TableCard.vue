<script setup lang="ts">
import { CopyDocument } from '@element-plus/icons-vue'
import { ElMessage } from 'element-plus'
import { computed, ref, watch } from 'vue'
import { inputError } from '../../src-main/contract/problem'
import { clipboardText } from '../../src-main/presentation/common/delimited'
import { cellFormatter, isNumeric, policyNamed, type Table, type Value } from '../../src-main/presentation/common/table'
import { copyText } from '../bridge'
import { showProblem } from '../frame/notices'
import CardFrame from './CardFrame.vue'
import { look } from './look'
import PolicyMark from './PolicyMark.vue'
import { arrangeRows, type Order } from './row-order'

const props = withDefaults(
  defineProps<{
    table: Table
    pageSize?: number
    sortable?: boolean
    searchable?: boolean
    /** Whether a row, by its place in `table.rows`, can be opened. */
    opens?: (row: number) => boolean
  }>(),
  { pageSize: 25, opens: undefined },
)
const emit = defineEmits<{ open: [row: number] }>()

const order = ref<Order>()
const search = ref('')
const page = ref(1)
const format = computed(() => cellFormatter(props.table, look.value.locale))
const arranged = computed(() => arrangeRows(props.table.rows, order.value, search.value, look.value.locale))
const shown = computed(() => arranged.value.slice((page.value - 1) * props.pageSize, page.value * props.pageSize))
watch([order, search, () => props.table.rows.length], () => (page.value = 1))

function sortBy(column: number): void {
  const again = order.value?.column === column
  order.value = { column, descending: again ? !order.value?.descending : isNumeric(props.table.columns[column]) }
}

function sorting(column: number): 'ascending' | 'descending' | undefined {
  if (order.value?.column !== column) return undefined
  return order.value.descending ? 'descending' : 'ascending'
}

function kindOf(value: Value, column: number): string {
  if (isNumeric(props.table.columns[column])) return value === 0 ? 'figure muted' : 'figure'
  return String(value).length > 28 ? 'prose' : 'name'
}

function copy(): void {
  const rows = arranged.value.map((row) => props.table.rows[row])
  const totals = search.value ? undefined : props.table.totals
  try {
    copyText(clipboardText({ ...props.table, rows, totals }, look.value.locale))
    ElMessage.success({ message: 'Copied. Paste it into Excel.', placement: 'bottom', plain: true })
  } catch {
    showProblem(inputError('The clipboard is not available. Select the table, and copy it with the keyboard.'))
  }
}
</script>

<template>
  <CardFrame :title="table.title" :note="table.note">
    <template #actions>
      <el-input
        v-if="searchable"
        v-model="search"
        size="small"
        clearable
        placeholder="Search"
        :aria-label="`Search ${table.title}`"
      />
      <el-button
        :icon="CopyDocument"
        size="small"
        text
        :aria-label="`Copy the table ${table.title}`"
        title="Copy for Excel"
        @click="copy"
      />
    </template>
    <slot name="controls" />
    <div class="scroller" tabindex="0" role="group" :aria-label="`Rows of ${table.title}`">
      <table :aria-label="table.title" :class="{ dense: table.columns.length > 10 }">
        <thead>
          <tr>
            <th
              v-for="(column, index) in table.columns"
              :key="index"
              scope="col"
              :class="{ right: isNumeric(column) }"
              :title="column.help"
              :aria-sort="sorting(index)"
            >
              <button v-if="sortable" type="button" @click="sortBy(index)">{{ column.label }}</button>
              <template v-else>{{ column.label }}</template>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="row in shown" :key="row">
            <td v-for="(value, index) in table.rows[row]" :key="index" :class="kindOf(value, index)">
              <PolicyMark v-if="policyNamed(table, value, index)" :policy="policyNamed(table, value, index)!" />
              <button v-if="index === 0 && opens?.(row)" type="button" class="link" @click="emit('open', row)">
                {{ format(value, index) }}
              </button>
              <template v-else>{{ format(value, index) }}</template>
            </td>
          </tr>
          <tr v-if="!shown.length">
            <td :colspan="table.columns.length">{{ search ? 'Nothing matches the search.' : 'Nothing to show.' }}</td>
          </tr>
        </tbody>
        <tfoot v-if="table.totals && !search">
          <tr>
            <td v-for="(value, index) in table.totals" :key="index" :class="kindOf(value, index)">
              {{ value === null ? '' : format(value, index)
              }}{{ index === 0 && table.rows.length > pageSize ? ` of ${table.rows.length}` : '' }}
            </td>
          </tr>
        </tfoot>
      </table>
    </div>
    <el-pagination
      v-if="arranged.length > pageSize"
      v-model:current-page="page"
      :page-size="pageSize"
      :total="arranged.length"
      size="small"
      layout="->, prev, pager, next"
    />
    <slot />
  </CardFrame>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
}
table {
  width: 100%;
  border-collapse: collapse;
  overflow-wrap: normal;
  font-size: 13px;
  font-variant-numeric: tabular-nums;
  color: var(--el-text-color-primary);
}
th,
td {
  padding: 5px 10px;
  border-bottom: 1px solid var(--el-border-color-lighter);
  text-align: left;
  vertical-align: top;
}
.dense :is(th, td) {
  padding-inline: 5px;
  font-size: 12px;
}
th {
  border-bottom-color: var(--el-border-color);
  font-size: 12px;
  font-weight: 600;
  vertical-align: bottom;
  color: var(--el-text-color-regular);
}
th[aria-sort='ascending'] button::after {
  content: '\a0↑';
}
th[aria-sort='descending'] button::after {
  content: '\a0↓';
}
tbody tr:hover {
  background: var(--el-fill-color-light);
}
tbody tr:last-child td,
tfoot td {
  border-bottom: 0;
}
tfoot td {
  border-top: 1px solid var(--el-border-color);
  font-weight: 600;
}
.right,
.figure {
  text-align: right;
}
.figure,
.name {
  white-space: nowrap;
}
.right + :not(.right),
.figure + :not(.figure) {
  padding-left: 22px;
}
.prose {
  min-width: 140px;
  overflow-wrap: anywhere;
}
table button {
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: inherit;
  cursor: pointer;
}
table .link {
  color: var(--el-color-primary);
  text-decoration: underline;
  text-underline-offset: 2px;
}
</style>
