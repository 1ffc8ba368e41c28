<script setup lang="ts">
import { Download } from '@element-plus/icons-vue'
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef } from 'vue'
import VChart from 'vue-echarts'
import { fitToWidth, type Chart, type Pointed } from '../../src-main/presentation/common/chart'
import { fileNameFor } from '../../src-main/domain/format'
import { call, saveFile } from '../bridge'
import { showProblem } from '../frame/notices'
import CardFrame from './CardFrame.vue'
import { chartImage, type ImageFormat } from './chart-image'
import './echarts'
import { look } from './look'

const props = defineProps<{ chart: Chart }>()
const emit = defineEmits<{ pick: [point: Pointed] }>()

const DRAWING = { renderer: 'svg' } as const
const UPDATING = { notMerge: true }

const plot = useTemplateRef('plot')
const width = ref(0)
// A chart in a hidden tab keeps the width that it had.
const observer = new ResizeObserver(([{ contentRect }]) => (width.value = contentRect.width || width.value))
onMounted(() => plot.value && observer.observe(plot.value))
onBeforeUnmount(() => observer.disconnect())
const option = computed(() => fitToWidth(props.chart, width.value))

async function save(format: ImageFormat): Promise<void> {
  const base64 = chartImage(props.chart, look.value.theme, format)
  const filters = [{ name: `${format.toUpperCase()} image`, extensions: [format] }]
  await saveFile({ name: fileNameFor(props.chart.title, format), filters }, (file) =>
    call('report.chart', { file, base64 }),
  )
}
</script>

<template>
  <CardFrame :title="chart.title" :note="chart.note">
    <template #actions>
      <el-dropdown trigger="click" @command="(format: ImageFormat) => save(format).catch(showProblem)">
        <el-button :icon="Download" size="small" text :aria-label="`Save the chart ${chart.title}`" title="Save" />
        <template #dropdown>
          <el-dropdown-menu>
            <el-dropdown-item command="png">Save as PNG</el-dropdown-item>
            <el-dropdown-item command="svg">Save as SVG</el-dropdown-item>
          </el-dropdown-menu>
        </template>
      </el-dropdown>
    </template>
    <slot name="controls" />
    <div
      ref="plot"
      class="plot"
      role="img"
      :aria-label="`${chart.title}. ${chart.note}`"
      :style="{ minHeight: `${chart.height}px` }"
    >
      <VChart
        v-if="width"
        :option="option"
        :init-options="DRAWING"
        :update-options="UPDATING"
        autoresize
        @click="emit('pick', $event as Pointed)"
      />
    </div>
    <slot />
  </CardFrame>
</template>

<style scoped>
.plot {
  position: relative;
  flex: 1;
}
.plot > * {
  position: absolute;
  inset: 0;
}
</style>
