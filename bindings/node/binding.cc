#include <napi.h>

#include "../c/tree_sitter/tree-sitter-ori.h"

// The tag by which the `tree-sitter` package knows a language.
static const napi_type_tag LANGUAGE_TAG = {0x8AF2E5212AD58ABF, 0xD5006CAD83ABBA16};

static Napi::Object Init(Napi::Env env, Napi::Object exports) {
    auto language = Napi::External<TSLanguage>::New(env, const_cast<TSLanguage *>(tree_sitter_ori()));
    language.TypeTag(&LANGUAGE_TAG);
    exports["language"] = language;
    return exports;
}

NODE_API_MODULE(tree_sitter_ori_binding, Init)
