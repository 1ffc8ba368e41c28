<script setup lang="ts">
import { computed } from 'vue'
import type { Excerpt, ImportKind } from '../../src-main/contract/import'
import { roleName } from './wording'

type Mark = Excerpt['rows'][number]['cells'][number]['mark']

const props = defineProps<{ excerpt: Excerpt; kind: ImportKind }>()

const nameOf = (mark: Mark): string | undefined => mark && (mark === 'header' ? 'Header' : roleName(mark, props.kind))
const marks = computed(() => [
  ...new Set(props.excerpt.rows.flatMap(({ cells }) => cells.flatMap(({ mark }) => mark ?? []))),
])
</script>

<template>
  <div class="excerpt">
    <div class="sheet" tabindex="0" role="region" aria-label="The start of the sheet">
      <table>
        <thead>
          <tr>
            <td />
            <th v-for="column in excerpt.columns" :key="column" scope="col">{{ column }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ number, cells } in excerpt.rows" :key="number">
            <th scope="row">{{ number }}</th>
            <td v-for="({ text, mark }, i) in cells" :key="i" :data-mark="mark" :title="nameOf(mark)">{{ text }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <ul aria-label="Read as">
      <li v-for="mark in marks" :key="mark" :data-mark="mark">{{ nameOf(mark) }}</li>
    </ul>
  </div>
</template>

<style scoped>
.excerpt {
  display: flex;
  flex-direction: column;
  gap: 6px;
  min-width: 0;
  font-size: 12px;
}
.sheet {
  height: 242px;
  overflow: auto;
  border: 1px solid var(--el-border-color-light);
  border-radius: 8px;
}
table {
  border-spacing: 0;
}
th,
td {
  max-width: 170px;
  padding: 2px 7px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
  border: solid var(--el-border-color-lighter);
  border-width: 0 1px 1px 0;
}
th,
thead td {
  position: sticky;
  top: 0;
  left: 0;
  font-weight: 400;
  background: var(--el-fill-color-light);
}
tbody th {
  top: auto;
}
ul {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  padding: 0;
  margin: 0;
  list-style: none;
}
li {
  padding: 1px 8px;
  border-radius: 4px;
}
[data-mark] {
  --hue: #e69f00;
  color: var(--el-text-color-primary);
  background: color-mix(in srgb, var(--hue) 24%, var(--el-bg-color));
}
[data-mark='header'] {
  --hue: #8a94a3;
  font-weight: 600;
}
[data-mark='period'],
[data-mark='expires'],
[data-mark='due'] {
  --hue: #009e73;
}
[data-mark='product'] {
  --hue: #cc79a7;
}
[data-mark='forecast'],
[data-mark='quantity'] {
  --hue: #2f8be6;
}
[data-mark='actual'],
[data-mark='received'] {
  --hue: #8464d8;
}
[data-mark='ignore'] {
  --hue: var(--el-bg-color);
  font-style: italic;
  color: var(--el-text-color-secondary);
}
</style>
