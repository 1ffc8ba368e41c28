<script setup lang="ts">
import { Download } from '@element-plus/icons-vue'
import { ElButton, ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus'
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef } from 'vue'
import VChart from 'vue-echarts'
import { fitToWidth, type Chart, type Pointed } from '../../src-main/contract/views/chart'
import { fileNameFor } from '../../src-main/contract/views/format'
import CardFrame from './CardFrame.vue'
import { chartImage, type ImageFormat } from './chartImage'
import './echarts'
import { look } from './look'

const props = defineProps<{ chart: Chart }>()
const emit = defineEmits<{ pick: [point: Pointed] }>()

const plot = useTemplateRef('plot')
const width = ref(0)
// A chart in a hidden tab keeps the width that it had.
const observer = new ResizeObserver(([{ contentRect }]) => (width.value = contentRect.width || width.value))
onMounted(() => plot.value && observer.observe(plot.value))
onBeforeUnmount(() => observer.disconnect())
const option = computed(() => fitToWidth(props.chart, width.value))

function save(format: ImageFormat): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([chartImage(props.chart, look.value.theme, format)]))
  link.download = fileNameFor(props.chart.title, format)
  link.click()
  URL.revokeObjectURL(link.href)
}
</script>

<template>
  <CardFrame :title="chart.title" :note="chart.note">
    <template #actions>
      <ElDropdown trigger="click" @command="save">
        <ElButton :icon="Download" size="small" text :aria-label="`Save the chart ${chart.title}`" title="Save" />
        <template #dropdown>
          <ElDropdownMenu>
            <ElDropdownItem command="png">Save as PNG</ElDropdownItem>
            <ElDropdownItem command="svg">Save as SVG</ElDropdownItem>
          </ElDropdownMenu>
        </template>
      </ElDropdown>
    </template>
    <slot name="controls" />
    <div ref="plot" role="img" :aria-label="`${chart.title}. ${chart.note}`" :style="{ height: `${chart.height}px` }">
      <VChart
        v-if="width"
        :option="option"
        :init-options="{ renderer: 'svg' }"
        :update-options="{ notMerge: true }"
        autoresize
        @click="emit('pick', $event as Pointed)"
      />
    </div>
    <slot />
  </CardFrame>
</template>
