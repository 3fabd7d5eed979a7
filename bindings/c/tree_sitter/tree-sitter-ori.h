#ifndef TREE_SITTER_ORI_H_
#define TREE_SITTER_ORI_H_

typedef struct TSLanguage TSLanguage;

#ifdef __cplusplus
extern "C" {
#endif

// The Ori grammar, for `ts_parser_set_language`.
const TSLanguage *tree_sitter_ori(void);

#ifdef __cplusplus
}
#endif

#endif
