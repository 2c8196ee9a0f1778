// Stand-ins for the parts of LLVM that lld names and does not need, which keep those parts out of the binary.
#include <llvm/Plugins/PassPlugin.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/WindowsManifest/WindowsManifestMerger.h>

// An LLVM that was configured with Polly asks for it during link-time optimisation. Polly does nothing there unless
// a flag turns it on.
llvm::PassPluginLibraryInfo getPollyPluginInfo() {
  return {LLVM_PLUGIN_API_VERSION, "Polly", "absent", [](llvm::PassBuilder &) {}};
}

// Merging manifests takes libxml2. Only /manifestinput: asks for it, and lld-link then looks for mt.exe instead.
// NOLINTBEGIN(readability-convert-member-functions-to-static)
namespace llvm::windows_manifest {
bool isAvailable() { return false; }
class WindowsManifestMerger::WindowsManifestMergerImpl {};
WindowsManifestMerger::WindowsManifestMerger() = default;
WindowsManifestMerger::~WindowsManifestMerger() = default;
Error WindowsManifestMerger::merge(MemoryBufferRef) { return createStringError("manifests cannot be merged"); }
std::unique_ptr<MemoryBuffer> WindowsManifestMerger::getMergedManifest() { return nullptr; }
} // namespace llvm::windows_manifest
// NOLINTEND(readability-convert-member-functions-to-static)
