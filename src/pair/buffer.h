// Arrays of plain numbers that only grow. Unlike std::vector, they neither clear new items nor
// need a second copy while they grow, so spare room takes no physical memory.
#pragma once

#include <hwy/aligned_allocator.h>
#include <hwy/base.h>

#include <cstdlib>
#include <memory>
#include <new>

namespace cac::pair {

template <class Item>
class Buffer {
 public:
  // Keeps the present items, but may move them.
  Item *reserve(std::size_t items) {
    if (items > capacity_) grow(items + items / 4);
    return data();
  }

  Item *data() const { return items_.get(); }
  Item &operator[](std::size_t k) const { return data()[k]; }
  std::size_t bytes() const { return capacity_ * sizeof(Item); }

 private:
  struct Free {
    void operator()(Item *items) const { std::free(items); }
  };

  void grow(std::size_t capacity) {
    Item *old = items_.release();
    auto *grown = static_cast<Item *>(std::realloc(old, capacity * sizeof(Item)));
    items_.reset(grown != nullptr ? grown : old);
    if (grown == nullptr) throw std::bad_alloc();
    capacity_ = capacity;
  }

  std::unique_ptr<Item, Free> items_;
  std::size_t capacity_ = 0;
};

// Room that is aligned for any vector. It loses its items when it grows.
template <class Item>
class Scratch {
 public:
  HWY_INLINE Item *reserve(std::size_t items) {
    if (HWY_UNLIKELY(items >= capacity_)) grow(items + items / 4 + 1);
    return data();
  }

  HWY_INLINE Item *data() const { return items_.get(); }
  HWY_INLINE Item &operator[](std::size_t k) const { return data()[k]; }
  std::size_t bytes() const { return capacity_ * sizeof(Item); }

 private:
  HWY_NOINLINE void grow(std::size_t capacity) {
    *this = {};
    items_ = hwy::AllocateAligned<Item>(capacity);
    if (!items_) throw std::bad_alloc();
    capacity_ = capacity;
  }

  hwy::AlignedFreeUniquePtr<Item[]> items_;
  std::size_t capacity_ = 0;
};

}  // namespace cac::pair
