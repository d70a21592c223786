import BlockEdit.Edits
