# marpa.pl DESCRIPTION INPUT: exits 0 if Marpa::R2 accepts. It uses Marpa's thin interface, which is
# its fastest, and only recognises.
use strict;
use warnings;
use JSON::PP;
use Marpa::R2;

sub slurp {
    open my $file, '<', shift or die $!;
    local $/;
    return <$file>;
}

my $description = decode_json(slurp($ARGV[0]));
my $text        = slurp($ARGV[1]);
my $grammar     = Marpa::R2::Thin::G->new({ if => 1 });
$grammar->force_valued();
my %symbols;
sub symbol { return $symbols{ $_[0] } //= $grammar->symbol_new() }

$grammar->rule_new(symbol($_->[0]), [ map { symbol($_) } @{ $_->[1] } ])
    for @{ $description->{rules} };
$grammar->start_symbol_set(symbol('start'));
$grammar->precompute();

my @tokens   = @{ $description->{tokens} };
my %literals = map { $_->{text} => $symbols{ $_->{name} } } grep { $_->{is_literal} } @tokens;
my $choices  = join '|',
    map { '(?:' . ($_->{is_literal} ? quotemeta $_->{text} : $_->{text}) . ")(*MARK:$_->{name})" }
    @tokens;
my $lexer = qr/\G($choices)/;

my $recognizer = Marpa::R2::Thin::R->new($grammar);
$recognizer->start_input();
our $REGMARK;
eval {
    while ($text =~ /$lexer/gc) {
        my $symbol = $literals{$1} // $symbols{$REGMARK} // next;
        $recognizer->alternative($symbol, 1, 1);
        $recognizer->earleme_complete();
    }
    1;
} or exit 1;
exit 1 if (pos $text // 0) < length $text;

$recognizer->progress_report_start($recognizer->latest_earley_set());
while (my ($rule, $dot, $origin) = $recognizer->progress_item()) {
    last if !defined $rule;
    exit 0 if $dot < 0 && $origin == 0 && $grammar->rule_lhs($rule) == $symbols{start};
}
exit 1;
