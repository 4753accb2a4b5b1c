// Marks for the code that the CPU engine and the Kokkos engine share.
#pragma once

#if defined(__CUDACC__) || defined(__HIPCC__)
#define CAC_PORTABLE __host__ __device__ inline
#else
#define CAC_PORTABLE inline
#endif

// Promises that the iterations of the next loop are independent.
#if defined(__CUDA_ARCH__) || defined(__HIP_DEVICE_COMPILE__)
#define CAC_SIMD
#else
#define CAC_SIMD _Pragma("omp simd")
#endif
