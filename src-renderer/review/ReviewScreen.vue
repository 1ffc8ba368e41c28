<script setup lang="ts">
import { Tickets } from '@element-plus/icons-vue'
import { computed, onMounted } from 'vue'
import EmptyState from '../frame/EmptyState.vue'
import ScreenHeader from '../frame/ScreenHeader.vue'
import { useReview } from '../stores/review'
import ProductView from './ProductView.vue'
import ReviewOverview from './ReviewOverview.vue'
import ReviewSetup from './ReviewSetup.vue'

const review = useReview()
const row = computed(() =>
  review.onPage ? review.view?.products.find(({ name }) => name === review.current) : undefined,
)
onMounted(() => review.load())
</script>

<template>
  <div class="stack">
    <el-alert
      v-for="{ file, message } in review.list?.faults"
      :key="file"
      type="error"
      :title="message"
      :closable="false"
      show-icon
    />
    <ReviewSetup v-if="review.setup" :key="review.setup" :mode="review.setup" />
    <ProductView v-else-if="row && review.view" :row="row" :view="review.view" />
    <ReviewOverview v-else-if="review.view || review.run" />
    <template v-else>
      <ScreenHeader title="Monthly review" />
      <EmptyState
        v-if="review.list"
        :icon="Tickets"
        title="No review here yet"
        text="Give Shelfwise a forecast or a history, with your stock and open orders. It lists what to order, and the problems that need you first."
      >
        <el-button type="primary" @click="review.begin('next')">Start a review</el-button>
        <el-button @click="review.startExample">Try the example company</el-button>
      </EmptyState>
      <p v-else role="status" class="muted">Opening the review…</p>
    </template>
  </div>
</template>
