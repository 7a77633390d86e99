:- module(tree_pointers_dom_dry_run,
          [ print_changes/4             % +Input, +Top0, +Top, +Options
          ]).
:- use_module(library(option), [option/2]).
:- use_module(io, [as_bytes/2]).
:- use_module(save, [save_top/4, saved_bytes/3]).
:- use_module(unified_diff, [write_unified_diff/4]).

/** <module> What an update would do to its file
*/

%!  print_changes(+Input, +Top0:tree_pointer, +Top:tree_pointer, +Options:list) is semidet.
%
%   Writes the diff to the current output. That gets the document's own bytes, as patch(1) needs,
%   unless it holds characters, as that of with_output_to/2 does.

print_changes(Input, Top0, Top, Options) :-
    (   option(output(string(String)), Options)
    ->  save_top(update_document/3, string(String), Top, Options)
    ;   true
    ),
    input_name(Input, Name),
    current_output(Out),
    (   Top == Top0
    ->  true
    ;   stream_property(Out, encoding(wchar_t))
    ->  saved_text(Top0, Options, Old),
        saved_text(Top, Options, New),
        write_unified_diff(Out, Name, Old, New)
    ;   saved_bytes(Top0, Options, Old),
        saved_bytes(Top, Options, New),
        tree_pointers:'$encoded'(Name, utf8, NameBytes),
        as_bytes(Out, write_unified_diff(Out, NameBytes, Old, New))
    ).

input_name(string(_), '<string>') :-
    !.
input_name(stream(In), Name) :-
    !,
    (   stream_pair(In, Side, _),
        stream_property(Side, file_name(File))
    ->  Name = File
    ;   Name = '<stream>'
    ).
input_name(File, File).

% To patch, the byte-order mark of UTF-8 is part of the first line.
saved_text(Top, Options, Text) :-
    saved_bytes(Top, Options, Bytes),
    save_top(update_document/3, string(Plain), Top, Options),
    (   sub_string(Bytes, 0, _, _, "\xEF\\xBB\\xBF\"),
        \+ sub_string(Plain, 0, _, _, "\uFEFF")
    ->  string_concat("\uFEFF", Plain, Text)
    ;   Text = Plain
    ).
