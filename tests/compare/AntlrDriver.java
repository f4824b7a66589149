// Loads grammars in ANTLR and parses texts with them, all in one JVM. antlr_tool.py runs it.
//
// A request is a line of fields with tabs between them: a grammar's path, an empty folder to work
// in, the start rule, `generate`, `interpret` or `steady`, and then texts in Base64. The answer is a
// line of JSON.

import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.*;
import javax.tools.ToolProvider;
import org.antlr.v4.Tool;
import org.antlr.v4.analysis.AnalysisPipeline;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.*;
import org.antlr.v4.runtime.dfa.*;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.tool.ANTLRMessage;
import org.antlr.v4.tool.ANTLRToolListener;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.ast.GrammarRootAST;

public class AntlrDriver implements ANTLRToolListener {
    // ANTLR's interpreter predicts every decision adaptively. Generated code tests the next token
    // at an LL(1) decision, and so behaves differently if that token fits no alternative, or is
    // EOF. This interpreter does as generated code does.
    static class Interpreter extends ParserInterpreter {
        final Grammar grammar;

        Interpreter(Grammar grammar) {
            super(grammar.fileName, grammar.getVocabulary(), List.of(grammar.getRuleNames()),
                  new ATNDeserializer().deserialize(
                      ATNSerializer.getSerialized(grammar.atn).toArray()), null);
            this.grammar = grammar;
        }

        @Override
        protected int visitDecisionState(DecisionState state) {
            int count = state.getNumberOfTransitions();
            if (count == 1 || !AnalysisPipeline.disjoint(grammar.decisionLOOK.get(state.decision))) {
                return super.visitDecisionState(state);
            }
            getErrorHandler().sync(this);
            IntervalSet[] lookaheads = grammar.decisionLOOK.get(state.decision);
            for (int index = 0; index < count; index++) {
                if (lookaheads[index].contains(_input.LA(1))) {
                    return index + 1;
                }
            }
            if (state instanceof BlockStartState && !isOption(state)) {
                throw new NoViableAltException(this);
            }
            return count;
        }

        // The interpreter reads a set such as (';' | EOF) as a wildcard, which never takes EOF.
        @Override
        public Token matchWildcard() {
            Transition edge = getATNState().transition(0);
            boolean takesEnd = _input.LA(1) == Token.EOF
                && edge.getSerializationType() == Transition.SET && edge.label().contains(Token.EOF);
            return takesEnd ? match(Token.EOF) : super.matchWildcard();
        }

        // Only an option has an edge straight to the end of its block.
        static boolean isOption(DecisionState state) {
            Transition last = state.transition(state.getNumberOfTransitions() - 1);
            return last.target == ((BlockStartState) state).endState;
        }
    }

    // ANTLR's prediction, without the two ways in which it depends on what it has cached.
    static class SteadySimulator extends ParserATNSimulator {
        SteadySimulator(Parser parser, ParserATNSimulator usual) {
            super(parser, usual.atn, usual.decisionToDFA, usual.getSharedContextCache());
        }

        // LL would reuse the unions of stacks that SLL has just made, in which an empty stack
        // stands for all stacks.
        @Override
        protected ATNConfigSet computeStartState(ATNState state, RuleContext calls, boolean isLl) {
            mergeCache = null;
            return super.computeStartState(state, calls, isLl);
        }

        // Two states would count as one even if other configurations have left the decision's rule.
        @Override
        protected DFAState addDFAState(DFA dfa, DFAState state) {
            DFAState known = super.addDFAState(dfa, state);
            for (int index = 0; index < state.configs.size(); index++) {
                if (known.configs.get(index).getOuterContextDepth() > 0
                    != state.configs.get(index).getOuterContextDepth() > 0) {
                    return state;
                }
            }
            return known;
        }
    }

    static class StopAtError extends BaseErrorListener {
        @Override
        public void syntaxError(Recognizer<?, ?> recognizer, Object token, int line, int column,
                                String message, RecognitionException cause) {
            throw new ParseCancellationException(line + ":" + column + " " + message);
        }
    }

    final List<String> errors = new ArrayList<>();
    final String folder;
    final boolean generates, isSteady;
    Grammar lexerGrammar;
    Lexer lexer;
    Parser parser;

    AntlrDriver(String folder, String mode) {
        this.folder = folder;
        generates = mode.equals("generate");
        isSteady = mode.equals("steady");
    }

    public void info(String message) {}

    public void warning(ANTLRMessage message) {}

    public void error(ANTLRMessage message) {
        errors.add(quote(message.getMessageTemplate(false).render()));
    }

    Grammar load(File file, boolean writesFiles) {
        Tool tool = new Tool(new String[] {"-o", folder, "-Xexact-output-dir", "-no-listener"});
        tool.addListener(this);
        GrammarRootAST tree = tool.parseGrammar(file.getPath());
        if (tree == null || !errors.isEmpty()) {
            return null;
        }
        Grammar grammar = tool.createGrammar(tree);
        grammar.fileName = file.getPath();
        String vocabulary = grammar.getOptionString("tokenVocab");
        if (vocabulary != null) {
            lexerGrammar = load(new File(file.getParent(), vocabulary + ".g4"), true);
        }
        tool.process(grammar, writesFiles);
        lexerGrammar = grammar.implicitLexer != null ? grammar.implicitLexer : lexerGrammar;
        return grammar;
    }

    void compile(Grammar grammar) throws Exception {
        List<String> arguments = new ArrayList<>(
            List.of("-proc:none", "-nowarn", "-cp", System.getProperty("java.class.path")));
        for (File file : new File(folder).listFiles((parent, name) -> name.endsWith(".java"))) {
            arguments.add(file.getPath());
        }
        ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(new String[0]));
        ClassLoader loader = new URLClassLoader(new URL[] {new File(folder).toURI().toURL()});
        lexer = (Lexer) loader.loadClass(lexerGrammar.getRecognizerName())
                    .getConstructor(CharStream.class).newInstance((Object) null);
        parser = (Parser) loader.loadClass(grammar.getRecognizerName())
                     .getConstructor(TokenStream.class).newInstance((Object) null);
    }

    String parse(String start, String text) throws Exception {
        lexer.setInputStream(CharStreams.fromString(text));
        try {
            parser.setTokenStream(new CommonTokenStream(lexer));
            ParserRuleContext tree = generates
                ? (ParserRuleContext) parser.getClass().getMethod(start).invoke(parser)
                : ((Interpreter) parser).parse(parser.getRuleIndex(start));
            return "{\"accepted\": true, \"whole\": " + (parser.getTokenStream().LA(1) == Token.EOF)
                + ", \"tree\": " + quote(tree.toStringTree(parser)) + "}";
        } catch (ParseCancellationException | InvocationTargetException error) {
            Throwable cause = error.getCause() != null ? error.getCause() : error;
            return "{\"accepted\": false, \"error\": " + quote(cause.toString()) + "}";
        }
    }

    String answer(File file, String start, List<String> texts) throws Exception {
        Grammar grammar = load(file, generates);
        List<String> parses = new ArrayList<>();
        if (errors.isEmpty() && !texts.isEmpty()) {
            if (generates) {
                compile(grammar);
            } else {
                lexer = lexerGrammar.createLexerInterpreter(null);
                parser = new Interpreter(grammar);
            }
            if (isSteady) {
                parser.setInterpreter(new SteadySimulator(parser, parser.getInterpreter()));
            }
            for (Recognizer<?, ?> recognizer : List.of(lexer, parser)) {
                recognizer.removeErrorListeners();
                recognizer.addErrorListener(new StopAtError());
            }
            for (String text : texts) {
                parses.add(parse(start, new String(Base64.getDecoder().decode(text),
                                                   StandardCharsets.UTF_8)));
            }
        }
        return "{\"errors\": " + errors + ", \"parses\": " + parses + "}";
    }

    static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char unit : text.toCharArray()) {
            boolean isPlain = unit >= ' ' && unit <= '~' && unit != '"' && unit != '\\';
            quoted.append(isPlain ? String.valueOf(unit) : String.format("\\u%04x", (int) unit));
        }
        return quoted.append('"').toString();
    }

    public static void main(String[] arguments) throws Exception {
        BufferedReader input =
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = input.readLine()) != null;) {
            List<String> fields = List.of(line.split("\t", -1));
            AntlrDriver driver = new AntlrDriver(fields.get(1), fields.get(3));
            try {
                System.out.println(driver.answer(new File(fields.get(0)), fields.get(2),
                                                 fields.subList(4, fields.size())));
            } catch (RuntimeException | StackOverflowError error) {
                System.out.println(
                    "{\"errors\": [" + quote("ANTLR failed: " + error) + "], \"parses\": []}");
            }
        }
    }
}
