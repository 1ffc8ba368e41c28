<script lang="ts">
import { computed, nextTick, ref, shallowRef, useTemplateRef, watch, type VNode } from 'vue'
import { FRONT_PAGE, renderPage, type Place } from './pages'

const FRONT: Place = { page: FRONT_PAGE, anchor: 'manual' }

// These outlive the dialog, so that a reader can close it, take a step, and go on reading at the same line.
const trail = ref([FRONT])
let scrolledTo = 0
</script>

<script setup lang="ts">
const emit = defineEmits<{ close: [] }>()

const place = computed(() => trail.value.at(-1)!)
const content = shallowRef<VNode>()
const scroller = useTemplateRef('scroller')

watch(
  place,
  async ({ page, anchor }, before) => {
    const top = before ? 0 : scrolledTo
    content.value = await renderPage(page, (next) => trail.value.push(next))
    await nextTick()
    // A picture has no height until it is loaded.
    await Promise.allSettled([...(scroller.value?.querySelectorAll('img') ?? [])].map((image) => image.decode()))
    scroller.value?.scrollTo(0, top)
    if (!top) scroller.value?.querySelector(`[data-anchor="${CSS.escape(anchor)}"]`)?.scrollIntoView()
  },
  { immediate: true },
)

function rememberLine(): void {
  scrolledTo = scroller.value?.scrollTop ?? scrolledTo
}
</script>

<template>
  <el-dialog :model-value="true" title="Manual" width="min(920px, 96vw)" align-center @close="emit('close')">
    <div ref="scroller" class="manual" tabindex="0" @scroll="rememberLine">
      <component :is="content" v-if="content" />
    </div>
    <template #footer>
      <el-button :disabled="trail.length === 1" @click="trail.pop()">Back</el-button>
      <el-button @click="trail.push({ ...FRONT })">Contents</el-button>
      <el-button type="primary" @click="emit('close')">Close</el-button>
    </template>
  </el-dialog>
</template>

<style>
.manual {
  height: calc(100vh - 190px);
  padding-right: 12px;
  overflow: auto;
  line-height: 1.55;
}
.manual :is(h2, h3) {
  margin-top: 22px;
}
.manual :is(p, table, pre) {
  margin: 10px 0;
}
.manual blockquote {
  padding: 1px 14px;
  margin: 10px 0;
  background: var(--el-fill-color-light);
  border-left: 3px solid var(--el-color-primary);
}
.manual a {
  color: var(--el-color-primary);
}
.manual img {
  box-sizing: border-box;
  max-width: 100%;
  border: 1px solid var(--el-border-color);
}
.manual table {
  border-collapse: collapse;
}
.manual :is(th, td) {
  padding: 5px 12px 5px 0;
  text-align: left;
  vertical-align: top;
  border-bottom: 1px solid var(--el-border-color);
}
.manual pre {
  padding: 10px;
  white-space: pre-wrap;
  background: var(--el-fill-color);
  border-radius: 6px;
}
</style>
